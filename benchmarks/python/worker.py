"""Times cases in NumPy and SciPy. The protocol is that of org.gatun.bench.run.Worker."""

import itertools
import pathlib
import runpy
import statistics
import sys
import time

import numpy as np

CASES = pathlib.Path(__file__).parent / "cases"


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


def save(result):
    # A twin may return a function, to keep a conversion that only the comparison needs out of its time.
    np.save("result.npy", result() if callable(result) else result)


def single_shot(call):
    start = time.perf_counter()
    result = call()
    elapsed = time.perf_counter() - start
    save(result)
    return elapsed


def serve(case, library, warm_ups, warm_up_millis, rounds, round_millis, *operands):
    """Returns rows of subject, key and value: none if the library has no twin of the case."""
    family, operation = case.split("/")[:2]
    twin = runpy.run_path(CASES / f"{family}.py").get(library, {}).get(operation)
    if twin is None:
        return []
    call = twin(*map(np.load, operands))
    warm_ups, rounds = int(warm_ups), int(rounds)
    if round_millis == "0":
        times = [single_shot(call) for _ in range(warm_ups + rounds)]
    else:
        save(call())
        lengths = [warm_up_millis] * warm_ups + [round_millis] * rounds
        times = [seconds_per_call(call, int(millis) / 1000) for millis in lengths]
    name = {"NUMPY": "NumPy", "SCIPY": "SciPy"}[library]
    version = __import__(name.lower()).__version__
    return [(case, library, f"{statistics.median(times[warm_ups:]):.5g}"), ("machine", name, version)]


if __name__ == "__main__":
    for line in sys.stdin:
        rows = serve(*line.strip().split("\t"))
        pathlib.Path("reply.tsv").write_text("".join("\t".join(row) + "\n" for row in rows))
        print("@done", flush=True)
