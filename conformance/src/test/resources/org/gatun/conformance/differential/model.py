"""What the differential test expects where one NumPy call does not say it."""

import math

import numpy as np


def results(value):
    return list(value) if isinstance(value, (tuple, list)) else [value]


def widened(x):
    x = np.asarray(x)
    return x.astype(np.clongdouble if x.dtype.kind == "c" else np.longdouble)


def precise(function, *operands, like=None):
    """Has the dtype of NumPy's result, but values computed in extended precision and rounded once."""
    result = np.asarray((like or function)(*operands))
    if result.dtype.kind not in "fc":
        return result
    common = np.result_type(*operands)
    common = common if common.kind in "fc" else result.dtype
    return np.asarray(function(*(widened(np.asarray(x).astype(common)) for x in operands))).astype(result.dtype)


def magnitude(function, x):
    """Returns the largest result of a function on the magnitudes of the finite elements."""
    values = np.asarray(function(np.where(np.isfinite(x), abs(widened(x)), 0)), np.float64)
    return np.max(values, initial=0, where=np.isfinite(values))


def real_only(x):
    np.cbrt(x)
    return np.exp(x)


def erfc(x):
    return np.vectorize(math.erfc, otypes=[float])(x.astype(float))


def erf(x):
    return np.vectorize(math.erf, otypes=[float])(x.astype(float))


def rsqrt(x):
    return 1 / np.sqrt(x)


def sigmoid(x):
    return 1 / (1 + np.exp(-x))


def expm1(x):
    """NumPy's complex expm1 lacks the standard's special cases."""
    if not np.iscomplexobj(x):
        return np.expm1(x)
    return np.where(np.isfinite(x) & (abs(x.real) < 1), np.expm1(x), np.exp(x) - 1)


def log1p(x):
    """NumPy's complex log1p loses the real part near zero."""
    result = np.array(np.log1p(x))
    if np.iscomplexobj(x):
        result.real = np.where(abs(x) < 0.5, np.log1p(x.real * (2 + x.real) + x.imag**2) / 2, result.real)
    return result


def nextafter_bfloat16(x, toward):
    x, toward = np.broadcast_arrays(np.asarray(x, np.float32), np.asarray(toward, np.float32))
    step = np.nextafter(x, toward)
    bits = np.asarray(step).view(np.uint32) + np.where(abs(step) > abs(x), 0xFFFF, 0).astype(np.uint32)
    return np.where(np.isnan(step), step, np.asarray(bits & np.uint32(0xFFFF0000)).view(np.float32))


def logsumexp(x, axis, keepdims):
    return np.log(np.sum(np.exp(x), axis=axis, keepdims=keepdims))


def assigned(target, index, values):
    if target.dtype.kind == "U":
        target = target.astype("U16")
    target[index] = values
    return target


def descending(x, axis):
    """Returns the stable descending order, in which equal elements keep their places."""
    return x.shape[axis] - 1 - np.flip(np.argsort(np.flip(x, axis), axis, stable=True), axis)


def over_axes(function, x, axes, keepdims):
    """Reduces without NumPy's reshape, which fails on some empty arrays; the mean of nothing is NaN too."""
    return precise(lambda y: (function if y.size else np.mean)(y, axis=axes or None, keepdims=keepdims), x)


def inexact(x):
    return x if x.dtype.kind == "f" else x.astype(float)


def pairwise(function, x, axes, keepdims):
    """NumPy sums pairwise only along adjacent elements; along other axes even extended precision drifts by ulps."""
    axes = axes or tuple(range(x.ndim))
    last = tuple(range(-len(axes), 0))
    result = function(np.moveaxis(x, axes, last).copy(), axis=last or None)
    return np.expand_dims(result, axes) if keepdims else result
