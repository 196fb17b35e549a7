from program import main, noise

STEPS = 1


def inputs():
    return noise(1, 1000, 1) * 2 - 1, noise(2, 1000, 1) * 6, noise(3, 1500) * 2 - 1, noise(4, 1500) * 6


def step(xp, lat1, lon1, lat2, lon2):
    across = xp.cos(lat1) * xp.cos(lat2) * xp.sin((lon2 - lon1) / 2) ** 2
    h = xp.sin((lat2 - lat1) / 2) ** 2 + across
    distances = xp.arctan2(xp.sqrt(h), xp.sqrt(1 - h)) * (2 * 6371.0)
    return xp.amin(distances, axis=1), distances.mean(axis=1)


if __name__ == "__main__":
    main(globals())
