"""The twin of org.gatun.bench.programs.WholeProgram. A program is a module with STEPS, inputs, step and perhaps fetch."""

import math

import numpy as np


class NumPy:
    """The array namespace `xp` of a step: a library's own names, and these for what the libraries spell differently."""

    library = np
    rng = None

    def __getattr__(self, name):
        setattr(self, name, getattr(self.library, name))
        return getattr(self, name)

    def replaced(self, array, index, values):
        array = array.copy()
        array[index] = values
        return array

    def group_sums(self, groups, values, count):
        if values.ndim == 1:
            return np.bincount(groups, values, count)
        sums = np.zeros((count, *values.shape[1:]))
        np.add.at(sums, groups, values)
        return sums

    def windows(self, signal, length, hop):
        return np.lib.stride_tricks.sliding_window_view(signal, length)[::hop]

    def largest(self, rows, count):
        return np.sort(np.partition(rows, -count)[:, -count:])[:, ::-1]

    def sigmoid(self, x):
        return 1 / (1 + np.exp(-x))

    def softmax(self, x, axis):
        powers = np.exp(x - x.max(axis, keepdims=True))
        return powers / powers.sum(axis, keepdims=True)

    def erf(self, x):
        from scipy.special import erf  # NumPy has none, and only a program that needs it should pay for the import.

        return erf(x)

    def normal(self, *shape):
        self.rng = self.rng or np.random.default_rng(1)
        return self.rng.standard_normal(shape)


def noise(seed, *shape):
    first = seed * 1_000_003
    index = np.arange(first, first + math.prod(shape), dtype=np.float64)
    return fraction(fraction(index * 0.7390851332151607) * index).reshape(shape)


def fraction(x):
    return x - np.floor(x)


def run(program, xp, inputs, step):
    fetch = program.get("fetch", lambda xp: ())
    state = inputs
    for _ in range(program["STEPS"]):
        state = step(xp, *state, *inputs[len(state) :], *fetch(xp))
    return state


def main(program):
    for result in run(program, NumPy(), program["inputs"](), program["step"]):
        print(float(result.real.mean()))
