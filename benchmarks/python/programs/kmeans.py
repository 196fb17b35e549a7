from program import main, noise

STEPS = 10


def inputs():
    points = noise(1, 40_000, 8)
    return points[:12], points


def step(xp, centres, points):
    distances = (centres**2).sum(axis=1) - points @ centres.T * 2
    labels = distances.argmin(axis=1)
    sums = xp.group_sums(labels, points, 12)
    counts = xp.group_sums(labels, xp.ones_like(points[:, 0]), 12)
    return (sums / xp.clip(counts, 1, None)[:, None],)


if __name__ == "__main__":
    main(globals())
