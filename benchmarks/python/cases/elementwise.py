import numpy as np


def add_into(a, b):
    out = np.zeros_like(a)
    return lambda: np.add(a, b, out)


def add_stepped(a, b):
    a, b = a[::2], b[::2]
    return lambda: a + b


NUMPY = {
    "add": lambda a, b: lambda: a + b,
    "add-into": add_into,
    "add-in-place": lambda a, b: lambda: np.add(a, b, a),
    "add-broadcast": lambda a, b: lambda: a + b,
    "add-transposed": lambda a, b: lambda: a + b.T,
    "add-stepped": add_stepped,
    "cast-bytes": lambda a: lambda: a.astype(np.float32),
    "exp": lambda a: lambda: np.exp(a),
    "tanh": lambda a: lambda: np.tanh(a),
    "formula": lambda a, b: lambda: np.sqrt(a * a + b * b + 2 * a * b),
}
