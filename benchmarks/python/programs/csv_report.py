import numpy as np
from program import main

STEPS = 1


def inputs():
    return ()


def fetch(xp):
    return (xp.asarray(np.loadtxt("csv_report.csv", delimiter=",")),)


def step(xp, table):
    groups, values = xp.astype(table[:, 0], xp.int64), table[:, 1:]
    sums = xp.group_sums(groups, values, 20)
    counts = xp.group_sums(groups, xp.ones_like(values[:, 0]), 20)
    scores = (values - values.mean(axis=0)) / xp.std(values, axis=0, correction=0)
    return sums / counts[:, None], scores.T @ scores / 100_000


if __name__ == "__main__":
    main(globals())
