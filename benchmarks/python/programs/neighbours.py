import numpy as np
from program import main, noise

STEPS = 1


def inputs():
    return (noise(1, 300, 64) - 0.5).astype(np.float32), (noise(2, 20_000, 64) - 0.5).astype(np.float32)


def unit(xp, rows):
    return rows / xp.linalg.norm(rows, axis=1, keepdims=True)


def step(xp, queries, vectors):
    return (xp.largest(unit(xp, queries) @ unit(xp, vectors).T, 10),)


if __name__ == "__main__":
    main(globals())
