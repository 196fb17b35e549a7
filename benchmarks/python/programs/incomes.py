import numpy as np
from program import main, noise

STEPS = 1


def inputs():
    return np.exp((noise(1, 1_000_000) + noise(2, 1_000_000)) * 2), np.array([0.01, 0.25, 0.5, 0.75, 0.99])


def step(xp, incomes, levels):
    scores = (incomes - incomes.mean()) / xp.std(incomes, correction=0)
    lorenz = xp.cumsum(xp.sort(incomes), axis=0) / incomes.sum()
    return (
        (scores**3).mean(),
        (xp.abs(scores) > 2).sum(),
        xp.quantile(incomes, levels),
        xp.histogram(incomes, 50, range=(0, 60))[0],
        1 - 2 * lorenz.mean(),
    )


if __name__ == "__main__":
    main(globals())
