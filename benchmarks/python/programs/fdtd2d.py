import numpy as np
from program import main, noise

STEPS = 150


def inputs():
    return noise(1, 200, 220), noise(2, 200, 220), noise(3, 200, 220)


def step(xp, ex, ey, hz):
    ex = xp.replaced(ex, np.s_[:, 1:], ex[:, 1:] - (hz[:, 1:] - hz[:, :-1]) * 0.5)
    ey = xp.replaced(ey, np.s_[1:], ey[1:] - (hz[1:] - hz[:-1]) * 0.5)
    curl = ex[:-1, 1:] - ex[:-1, :-1] + ey[1:, :-1] - ey[:-1, :-1]
    return ex, ey, xp.replaced(hz, np.s_[:-1, :-1], hz[:-1, :-1] - curl * 0.7)


if __name__ == "__main__":
    main(globals())
