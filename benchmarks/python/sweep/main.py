"""NumPy's side of the runs over all functions. The protocol is that of org.gatun.bench.sweep.Child."""

import functools
import inspect
import json
import pathlib
import statistics
import sys
import warnings

import numpy as np

sys.path.append(str(pathlib.Path(__file__).parent.parent))

import twins
from check import difference
from operands import Operands
from worker import seconds_per_call

ROUNDS, ROUND_SECONDS, MOST_SECONDS = 5, 0.003 * float(sys.argv[1]), 0.05 * float(sys.argv[1])

operands = Operands()
cases = {}


def load(name):
    _, dtype, layout, size = name.split("/")
    return zip(*operands.of(list(inspect.signature(cases[name]).parameters), dtype, layout, int(size)))


def prepare(name, twin):
    """Stores the operands and returns the request for Gatun's side."""
    cases[name] = eval("lambda " + twin, vars(twins))
    return "\t".join([name.split("/")[0], *next(load(name))])


def widened(x):
    return x.astype({"f": float, "c": complex}.get(x.dtype.kind, x.dtype))


def compare(name, *reply):
    """Checks Gatun's reply, and returns its seconds, NumPy's seconds and its garbage."""
    if reply[0].startswith("!"):
        return " ".join(reply)
    seconds, garbage, sample = reply
    twin = cases[name]
    check = functools.partial(difference, name, json.loads(sample), is_random="rng" in twin.__code__.co_names)
    _, arguments = load(name)
    # NumPy's own rounding can exceed the tolerance, as in a long sum of half floats.
    if (fault := check(twin(*arguments))) and check(twin(*map(widened, list(load(name))[1]))):
        return "!results differ: " + fault
    times = []
    while len(times) < ROUNDS and sum(times) < MOST_SECONDS:
        times.append(seconds_per_call(functools.partial(twin, *arguments), ROUND_SECONDS))
    return f"{float(seconds):.4g} {statistics.median_low(times):.4g} {float(garbage):.0f}"


def serve(batch):
    for action, *fields in batch:
        try:
            yield {"prepare": prepare, "compare": compare}[action](*fields)
        except Exception as e:
            if action == "prepare":
                raise
            yield f"!the twin failed: {e!r}"
    if action == "compare":
        operands.clear()


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    np.seterr(all="ignore")
    batch = []
    for line in sys.stdin:
        if line.strip():
            batch.append(line.rstrip("\n").split("\t"))
        else:
            print("".join(f"@reply {reply}\n" for reply in serve(batch)), end="", flush=True)
            batch = []
