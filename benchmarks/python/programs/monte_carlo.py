import numpy as np
from program import main

STEPS = 4


def inputs():
    return (np.zeros(()),)


def fetch(xp):
    return (xp.normal(10_000, 64),)


def step(xp, price, shocks):
    paths = xp.exp(xp.cumsum(shocks * 0.025 + 0.0005, axis=1)) * 100
    payoff = xp.clip(paths.mean(axis=1) - 90, 0.0, None)
    return (price + payoff.mean() / 4,)


if __name__ == "__main__":
    main(globals())
