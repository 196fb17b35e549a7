import numpy as np

NUMPY = {
    "copy": lambda a: a.copy,
    "transposed-copy": lambda a: lambda: np.ascontiguousarray(a.T),
    "concat": lambda a, b: lambda: np.concatenate((a, b), axis=1),
    "take": lambda a, indices: lambda: a.take(indices),
    "take-rows": lambda a, indices: lambda: a.take(indices, axis=0),
    # Several times as fast as a[a > 0] on a random mask.
    "mask": lambda a: lambda: a.compress(a > 0),
    "where": lambda a, b: lambda: np.where(a > b, a, b),
    "sort": lambda a: lambda: np.sort(a),
    "argsort": lambda a: a.argsort,
}
