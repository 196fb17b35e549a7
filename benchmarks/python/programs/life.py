import numpy as np
from program import main, noise

STEPS = 200


def inputs():
    return ((noise(1, 512, 512) < 0.3).astype(np.uint8),)


def step(xp, cells):
    column = cells + xp.roll(cells, 1, 0) + xp.roll(cells, -1, 0)
    around = column + xp.roll(column, 1, 1) + xp.roll(column, -1, 1) - cells
    return (xp.astype((around == 3) | ((cells == 1) & (around == 2)), xp.uint8),)


if __name__ == "__main__":
    main(globals())
