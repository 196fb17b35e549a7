import numpy as np

rng = np.random.default_rng(1)

NUMPY = {
    "uniform": lambda: lambda: rng.random(1 << 20, dtype=np.float32),
    "normal": lambda: lambda: rng.standard_normal(1 << 20, dtype=np.float32),
}
