import numpy as np
from program import main

STEPS = 1


def inputs():
    return ()


def fetch(xp):
    return (xp.asarray(np.load("image_components.npy")),)


def step(xp, images):
    x = xp.astype(images.reshape(10_000, 400), xp.float64) / 255
    centred = x - x.mean(axis=0)
    variances, axes = xp.linalg.eigh(centred.T @ centred / 9999)
    return variances, xp.abs(centred @ axes[:, -10:])


if __name__ == "__main__":
    main(globals())
