import numpy as np
from program import main, noise

STEPS = 12


def inputs():
    sources = (noise(1, 1_000_000) * 100_000).astype(np.int64)
    targets = (noise(2, 1_000_000) ** 2 * 100_000).astype(np.int64)
    return np.ones(100_000), sources, targets, np.maximum(np.bincount(sources, minlength=100_000), 1).astype(np.float64)


def step(xp, ranks, sources, targets, degrees):
    return (xp.group_sums(targets, (ranks / degrees)[sources], 100_000) * 0.85 + 0.15,)


if __name__ == "__main__":
    main(globals())
