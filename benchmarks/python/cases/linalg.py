import numpy as np

NUMPY = {
    "svd": lambda a: lambda: np.linalg.svd(a, full_matrices=False).S,
    "qr": lambda a: lambda: np.linalg.qr(a).R,
    "eigh": lambda a: lambda: np.linalg.eigh(a).eigenvalues,
    "cholesky": lambda a: lambda: np.linalg.cholesky(a),
    "solve": lambda a, b: lambda: np.linalg.solve(a, b),
}
