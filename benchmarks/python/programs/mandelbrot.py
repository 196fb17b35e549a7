import numpy as np
from program import main

STEPS = 60


def inputs():
    c = (np.arange(400.0) * 0.0071 - 2.05) + 1j * (np.arange(400.0) * 0.0061 - 1.22)[:, None]
    return np.zeros((400, 400), np.int64), np.zeros_like(c), c


def step(xp, counts, z, c):
    inside = xp.abs(z) < 2.0
    return counts + inside, xp.where(inside, z * z + c, z)


if __name__ == "__main__":
    main(globals())
