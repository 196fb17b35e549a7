import numpy as np
from program import main, noise

STEPS = 100


def inputs():
    points, b = np.arange(1500.0), noise(1, 1500)
    return np.zeros_like(b), b, b, np.exp(np.abs(points - points[:, None]) / -4)


def step(xp, x, residual, direction, a):
    image = a @ direction
    before = residual @ residual
    length = before / (direction @ image)
    left = residual - image * length
    return x + direction * length, left, left + direction * (left @ left / before)


if __name__ == "__main__":
    main(globals())
