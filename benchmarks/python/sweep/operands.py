"""Makes the operands that the twins name as their parameters, and stores them for Gatun."""

import math
import os
import zlib

import numpy as np

MATRICES = {50: (5, 10), 6000: (60, 100), 700_000: (700, 1000)}


class Maker:
    """Each method without an underscore makes the operand of its name. Those named out* are written to."""

    def __init__(self, dtype, layout, size, seed):
        self._dtype, self._size, self._rng = dtype, size, np.random.default_rng(seed)
        self._short = int(layout[4:]) if layout.startswith("rows") else 0
        self._shape = (size // self._short, self._short) if self._short else MATRICES[size]

    def _data(self, *shape):
        """Normal floats, or integers of which none is zero."""
        if self._dtype.kind == "b":
            return self._rng.random(shape) < 0.5
        if self._dtype.kind in "iu":
            limit = min(np.iinfo(self._dtype).max, 1_000_000)
            values = self._rng.integers(-limit if self._dtype.kind == "i" else 0, limit, shape)
            return (values + (values >= 0)).astype(self._dtype)
        values = self._rng.standard_normal(shape)
        if self._dtype.kind == "c":
            values = values + 1j * self._rng.standard_normal(shape)
        return values.astype(self._dtype)

    def _between(self, low, high):
        values = self._rng.uniform(low, high, self._shape)
        if self._dtype.kind == "c":
            values = values + 1j * self._rng.uniform(low - high, high - low, self._shape) / 2
        return (np.ceil(values) if self._dtype.kind in "iu" else values).astype(self._dtype)

    def _squares(self, side):
        """One well-conditioned matrix, or a stack of tiny ones."""
        n = self._short or side
        stack = (max(1, side**2 // n**2),) if self._short else ()
        return (np.eye(n) + self._data(*stack, n, n) * (0.2 / math.sqrt(n))).astype(self._dtype)

    def _small_side(self):
        """Eigenvalues and singular values of a large matrix would take seconds."""
        return min(math.isqrt(self._size), 256)

    def _tall_shape(self):
        columns = {50: 3, 6000: 20, 700_000: 50}[self._size]
        return self._size // columns, columns

    def a(self):
        return self._data(*self._shape)

    b = a

    def unit(self):
        return self._between(-0.99, 0.99)

    def positive(self):
        return self._between(0.1, 10)

    def above_one(self):
        return self._between(1.1, 10)

    def near_one(self):
        return self._between(0.999, 1.001)

    def small(self):
        return self._between(0, 3)

    def gaps(self):
        return np.where(self._rng.random(self._shape) < 0.05, np.nan, self.a())

    def spectrum(self):
        """Its real signal has rows of an ordinary length."""
        return self._data(self._shape[0], self._shape[1] // 2 + 1)

    def points(self):
        return self._data(self._size // 3, 3)

    other_points = points

    def mask(self):
        return self._rng.random(self._shape) < 0.5

    def like(self):
        return np.zeros(self._shape, self._dtype)

    out = like

    def v(self):
        return self._data(self._size)

    def ascending(self):
        return np.sort(self._data(self._size // 10))

    def few(self):
        return self._data(8)

    def labels(self):
        return self._rng.integers(0, 100, self._size, self._dtype)

    def classes(self):
        return self._rng.integers(0, 10, self._size // 10, self._dtype)

    def weights(self):
        return self._rng.dirichlet(np.ones(self._size))

    def bins(self):
        return self._rng.integers(0, 1000, self._size)

    def out_bins(self):
        return np.zeros(1000, self._dtype)

    def flat(self):
        return self._rng.integers(0, math.prod(self._shape), self._size)

    def rows(self):
        return self._rng.integers(0, self._shape[0], self._shape[0])

    def columns(self):
        return self._rng.integers(0, self._shape[1], self._shape[1])

    def along(self):
        return self._rng.integers(0, self._shape[1], self._shape)

    def side(self):
        return self._data(math.isqrt(self._size))

    def tile(self):
        return self._data(*[round(self._size**0.25)] * 2)

    def row(self):
        return self._data(self._shape[1])

    def right(self):
        return self._data(self._shape[1], min(self._shape[1], 100))

    def out_product(self):
        return np.zeros((self._shape[0], min(self._shape[1], 100)), self._dtype)

    def m(self):
        return self._squares(math.isqrt(self._size))

    def spd(self):
        return hermitian_part(self.m())

    def small_m(self):
        return self._squares(self._small_side())

    def small_spd(self):
        return hermitian_part(self.small_m())

    def rhs(self):
        return self._data(*self.m().shape[:-1], 2)

    def tall(self):
        """Its columns are scaled, so that the leading singular values stand apart."""
        rows, columns = self._tall_shape()
        return (self._data(rows, columns) / np.arange(1, columns + 1)).astype(self._dtype)

    def observed(self):
        return self._data(self._tall_shape()[0])


def hermitian_part(m):
    return (m + m.mT.conj()) / 2


# These keep C order in every layout.
PLAIN = {"mask", "few", "bins", "out_bins", "flat", "rows", "columns", "along", "row", "right", "out_product"}


class Operands:
    """The operands of a batch of cases."""

    def __init__(self):
        self._stored = {}

    def of(self, names, dtype, layout, size):
        """Yields for each name how Gatun finds the operand, and the operand. Only the last one is broadcast."""
        laid_out = [name for name in names if name not in PLAIN]
        for name in names:
            is_plain = name in PLAIN or (layout == "broadcast" and name != laid_out[-1])
            yield self._operand(name, dtype, layout, "C" if is_plain else layout, size)

    def _operand(self, name, dtype, layout, view, size):
        file = f"{name}-{dtype}-{layout}-{view}-{size}.npy"
        if file not in self._stored:
            values = getattr(Maker(np.dtype(dtype.lower()), layout, size, zlib.crc32(file.encode())), name)()
            view = "C" if view == "Fortran" and values.ndim < 2 else view
            if view == "Fortran":
                stored = values.mT
            elif view == "stepped":
                stored = values.repeat(2, -1)
            else:
                stored = values[0] if view == "broadcast" else values
            self._stored[file] = view, len(values), stored.copy()
            np.save(file, self._stored[file][2])
        view, rows, stored = self._stored[file]
        operand = stored.copy() if name.startswith("out") else stored
        if view == "Fortran":
            operand = operand.mT
        elif view == "stepped":
            operand = operand[..., ::2]
        elif view == "broadcast":
            operand = np.broadcast_to(operand, (rows, operand.size))
        return f"{file} {view} {rows}", operand

    def clear(self):
        for file in self._stored:
            os.remove(file)
        self._stored.clear()
