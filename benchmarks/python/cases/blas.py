import numpy as np

NUMPY = {
    "matmul": lambda a, b: lambda: a @ b,
    "svd": lambda a: lambda: np.linalg.svd(a, full_matrices=False).S,
}
