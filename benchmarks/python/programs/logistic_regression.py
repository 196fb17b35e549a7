import numpy as np
from program import main, noise

STEPS = 100


def inputs():
    x = noise(1, 20_000, 50) - 0.5
    return np.zeros(50), x, (x @ noise(2, 50) + noise(3, 20_000) > 0.5).astype(np.float64)


def step(xp, weights, x, y):
    errors = xp.sigmoid(x @ weights) - y
    slope = x.T @ errors / 20_000 + weights * 0.001
    return (weights - slope * 2,)


if __name__ == "__main__":
    main(globals())
