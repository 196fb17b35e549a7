import numpy as np
from program import main, noise

STEPS = 400


def inputs():
    return (noise(1, 400, 400) * 1000 + 1).astype(np.int32), np.zeros(1, np.int64)


def step(xp, path, via):
    return xp.minimum(path, path[:, via] + path[via]), via + 1


if __name__ == "__main__":
    main(globals())
