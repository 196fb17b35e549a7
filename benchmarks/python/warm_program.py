"""Usage: warm_program.py NAME LIBRARY WARM_UP_SECONDS SECONDS. The twin of org.gatun.bench.run.WarmProgram."""

import pathlib
import runpy
import statistics
import sys
import time

import numpy as np

PROGRAMS = pathlib.Path(__file__).parent / "programs"
sys.path.insert(0, str(PROGRAMS))

from program import NumPy, run  # noqa: E402


class PyTorch(NumPy):
    def __init__(self):
        import torch

        self.library = torch
        self.sigmoid, self.softmax, self.erf = torch.sigmoid, torch.softmax, torch.erf
        torch.manual_seed(1)
        torch.set_grad_enabled(False)

    def replaced(self, array, index, values):
        array = array.clone()
        array[index] = values
        return array

    def group_sums(self, groups, values, count):
        return values.new_zeros((count, *values.shape[1:])).index_add_(0, groups, values)

    def windows(self, signal, length, hop):
        return signal.unfold(0, length, hop)

    def largest(self, rows, count):
        return rows.topk(count).values

    def normal(self, *shape):
        return self.randn(shape, dtype=self.float64)

    def astype(self, array, dtype):
        return array.to(dtype)

    def sort(self, array):
        return array.sort().values


class Jax(NumPy):
    def __init__(self):
        import jax
        import jax.scipy.special

        jax.config.update("jax_enable_x64", True)
        self.jax, self.library, self.key = jax, jax.numpy, jax.random.key(1)
        self.sigmoid, self.softmax, self.erf = jax.nn.sigmoid, jax.nn.softmax, jax.scipy.special.erf

    def replaced(self, array, index, values):
        return array.at[index].set(values)

    def group_sums(self, groups, values, count):
        return self.jax.ops.segment_sum(values, groups, count)

    def windows(self, signal, length, hop):
        return signal[self.arange(0, len(signal) - length + 1, hop)[:, None] + self.arange(length)]

    def largest(self, rows, count):
        return self.jax.lax.top_k(rows, count)[0]

    def normal(self, *shape):
        self.key, key = self.jax.random.split(self.key)
        return self.jax.random.normal(key, shape)


def times(call, seconds, at_least):
    found = []
    while len(found) < at_least or sum(found) < seconds:
        start = time.perf_counter()
        call()
        found.append(time.perf_counter() - start)
    return found


def measure(name, library, warm_up_seconds, seconds):
    program = runpy.run_path(PROGRAMS / f"{name}.py")
    xp = {"NUMPY": NumPy, "PYTORCH": PyTorch, "JAX": Jax, "JAX_JIT": Jax, "NUMBA": NumPy}[library]()
    step = xp.jax.jit(program["step"], static_argnums=0) if library == "JAX_JIT" else program["step"]
    inputs = [xp.asarray(array) for array in program["inputs"]()]

    def call():
        # The conversion copies nothing, and waits for JAX.
        return [np.asarray(result) for result in run(program, xp, inputs, step)]

    package = xp.library.__name__.split(".")[0]
    if library == "NUMBA":
        from peers.numba_steps import working

        step, package = working(step, lambda candidate: run(program, xp, inputs, candidate)), "numba"
        if step is None:
            print("unsupported")
            return
    times(call, float(warm_up_seconds), 2)
    print(statistics.median(times(call, float(seconds), 5)))
    np.savez("results.npz", **{str(i): result for i, result in enumerate(call())})
    print(sys.modules[package].__version__)


if __name__ == "__main__":
    measure(*sys.argv[1:])
