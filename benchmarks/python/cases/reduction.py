import numpy as np


def softmax(a):
    result = a - a.max(axis=1, keepdims=True)
    np.exp(result, out=result)
    result /= result.sum(axis=1, keepdims=True)
    return result


NUMPY = {
    "sum": lambda a: a.sum,
    "sum-axis-0": lambda a: lambda: a.sum(axis=0),
    "sum-axis-1": lambda a: lambda: a.sum(axis=1),
    "max-axis-1": lambda a: lambda: a.max(axis=1),
    "var-axis-0": lambda a: lambda: a.var(axis=0),
    "argmax": lambda a: a.argmax,
    "softmax": lambda a: lambda: softmax(a),
    "cumulative-sum": lambda a: a.cumsum,
}
