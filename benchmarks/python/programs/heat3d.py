import numpy as np
from program import main, noise

STEPS = 100


def inputs():
    return (noise(1, 40, 40, 40),)


def step(xp, a):
    centre = a[1:-1, 1:-1, 1:-1]
    x = a[2:, 1:-1, 1:-1] - centre * 2.0 + a[:-2, 1:-1, 1:-1]
    y = a[1:-1, 2:, 1:-1] - centre * 2.0 + a[1:-1, :-2, 1:-1]
    z = a[1:-1, 1:-1, 2:] - centre * 2.0 + a[1:-1, 1:-1, :-2]
    return (xp.replaced(a, np.s_[1:-1, 1:-1, 1:-1], (x + y + z) * 0.125 + centre),)


if __name__ == "__main__":
    main(globals())
