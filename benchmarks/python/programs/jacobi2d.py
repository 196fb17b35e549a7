import numpy as np
from program import main, noise

STEPS = 40


def inputs():
    return (noise(1, 700, 700),)


def step(xp, a):
    total = a[1:-1, 1:-1] + a[1:-1, :-2] + a[1:-1, 2:] + a[2:, 1:-1] + a[:-2, 1:-1]
    return (xp.replaced(a, np.s_[1:-1, 1:-1], total * 0.2),)


if __name__ == "__main__":
    main(globals())
