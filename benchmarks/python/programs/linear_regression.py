from program import main, noise

STEPS = 1


def inputs():
    x = noise(1, 50_000, 40)
    return x, x @ noise(2, 40) + noise(3, 50_000)


def step(xp, x, y):
    scaled = (x - x.mean(axis=0)) / xp.std(x, axis=0, correction=0)
    design = xp.concatenate([xp.ones_like(x[:, :1]), scaled], axis=1)
    weights = xp.linalg.lstsq(design, y)[0]
    errors = y - design @ weights
    return weights, 1 - xp.var(errors, correction=0) / xp.var(y, correction=0)


if __name__ == "__main__":
    main(globals())
