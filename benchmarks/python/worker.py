"""Times cases in NumPy, SciPy, PyTorch and JAX. The protocol is that of org.gatun.bench.run.Worker."""

import importlib
import itertools
import pathlib
import runpy
import statistics
import sys
import time

import numpy as np

CASES = pathlib.Path(__file__).parent / "cases"
NAMES = {"NUMPY": "NumPy", "SCIPY": "SciPy", "PYTORCH": "PyTorch", "JAX": "JAX"}


def seconds_per_call(call, seconds):
    """Repeats the call for about that long, in growing batches so that reading the clock costs nothing."""
    calls, batch, start = 0, 1, time.perf_counter()
    while True:
        for _ in itertools.repeat(None, batch):
            call()
        calls += batch
        elapsed = time.perf_counter() - start
        if elapsed >= seconds:
            return elapsed / calls
        batch = max(1, min(calls, int((seconds - elapsed) * calls / elapsed)))


def twin_of(family, operation, library):
    """Returns the twin or None, the conversions from and to NumPy, and the library's version."""
    if library in ("PYTORCH", "JAX"):
        peer = importlib.import_module(f"peers.{library.lower()}_cases")
        return peer.TWINS.get(f"{family}/{operation}"), peer.array, peer.to_numpy, peer.VERSION
    twin = runpy.run_path(CASES / f"{family}.py").get(library, {}).get(operation)
    version = importlib.import_module(library.lower()).__version__
    # A twin may return a function, to keep a conversion that only the comparison needs out of its time.
    return twin, np.asarray, lambda result: result() if callable(result) else result, version


def serve(case, library, warm_ups, warm_up_millis, rounds, round_millis, *operands):
    """Returns rows of subject, key and value: none if the library has no twin of the case."""
    twin, array, to_numpy, version = twin_of(*case.split("/")[:2], library)
    if twin is None:
        return []
    call = twin(*(array(np.load(operand)) for operand in operands))

    def single_shot():
        start = time.perf_counter()
        result = call()
        elapsed = time.perf_counter() - start
        np.save("result.npy", to_numpy(result))
        return elapsed

    warm_ups, rounds = int(warm_ups), int(rounds)
    if round_millis == "0":
        times = [single_shot() for _ in range(warm_ups + rounds)]
    else:
        single_shot()
        lengths = [warm_up_millis] * warm_ups + [round_millis] * rounds
        times = [seconds_per_call(call, int(millis) / 1000) for millis in lengths]
    return [(case, library, f"{statistics.median(times[warm_ups:]):.5g}"), ("machine", NAMES[library], version)]


if __name__ == "__main__":
    for line in sys.stdin:
        rows = serve(*line.strip().split("\t"))
        pathlib.Path("reply.tsv").write_text("".join("\t".join(row) + "\n" for row in rows))
        print("@done", flush=True)
