"""The names that a twin may use."""

from functools import partial  # noqa: F401

import numpy as np
import scipy.linalg
from numpy import linalg as la
from scipy import fft, special  # noqa: F401

rng = np.random.default_rng(1)


def categorical(rng, weights):
    sums = weights.cumsum(1)
    return (sums < rng.random((len(sums), 1)) * sums[:, -1:]).sum(1)


def solve_triangular(m, rhs):
    """SciPy walks a stack in Python, so NumPy's general solver is the faster one there."""
    return scipy.linalg.solve_triangular(m, rhs, check_finite=False) if m.ndim == 2 else la.solve(np.triu(m), rhs)


def randomized_svd(a, rank, oversamples=10, iterations=7):
    """Subspace iteration with Gatun's default effort."""
    basis = la.qr(a @ rng.standard_normal((a.shape[1], min(rank + oversamples, *a.shape)), a.dtype)).Q
    for _ in range(iterations):
        basis = la.qr(a @ la.qr(a.T @ basis).Q).Q
    u, s, _ = la.svd(basis.T @ a, False)
    return (basis @ u[:, :rank], s[:rank])[1]
