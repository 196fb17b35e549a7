"""Compiles a program's step with Numba, as the array code that it is."""

import inspect
import math
import operator
import types

import numba
import numpy as np
from numba.core.errors import NumbaError
from numba.extending import models, overload, register_model, typeof_impl


class Slices(numba.types.Dummy):
    """The type of np.s_, which Numba lacks."""


register_model(Slices)(models.OpaqueModel)
typeof_impl.register(type(np.s_))(lambda value, context: Slices("np.s_"))


@overload(operator.getitem)
def subscript(slices, index):
    if isinstance(slices, Slices):
        return lambda slices, index: index
    return None


@numba.njit
def replaced(array, index, values):
    array = array.copy()
    array[index] = values
    return array


@numba.njit
def group_sums(groups, values, count):
    sums = np.zeros((count,) + values.shape[1:])
    for i in range(len(groups)):
        sums[groups[i]] += values[i]
    return sums


xp = types.ModuleType("xp")
xp.__getattr__ = lambda name: getattr(np, name)
xp.replaced, xp.group_sums = replaced, group_sums
xp.astype = numba.njit(lambda array, dtype: array.astype(dtype))
xp.sigmoid = numba.njit(lambda x: 1 / (1 + np.exp(-x)), parallel=True)
xp.erf = numba.vectorize(lambda x: math.erf(x))


def compiled(step, parallel):
    names = dict(step.__globals__)
    for name, value in step.__globals__.items():
        if inspect.isfunction(value) and value.__globals__ is step.__globals__:
            names[name] = numba.njit(types.FunctionType(value.__code__, names), parallel=parallel)
    jitted = names[step.__name__]
    entry = numba.njit(lambda state: jitted(xp, *state))
    return lambda _, *state: entry(state)


def working(step, run):
    """Returns a compiled step that `run` has taken, or None if it uses what Numba lacks, such as a mean along an axis."""
    # Numba's parallel loops cannot broadcast, and say so only when they run.
    for parallel in (True, False):
        try:
            candidate = compiled(step, parallel)
            run(candidate)
            return candidate
        except (NumbaError, AssertionError, AttributeError):
            continue
    return None
