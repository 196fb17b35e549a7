from program import main, noise

STEPS = 8


def inputs():
    return noise(1, 500, 3), noise(2, 500, 3) - 0.5, noise(3, 500) / 500


def step(xp, position, speed, mass):
    gaps = position[None] - position[:, None]
    pull = ((gaps**2).sum(axis=2) + 0.01) ** -1.5 * mass
    faster = speed + (gaps * pull[:, :, None]).sum(axis=1) * 0.01
    return position + faster * 0.01, faster


if __name__ == "__main__":
    main(globals())
