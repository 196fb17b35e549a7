import numpy as np
from program import main, noise

STEPS = 3


def inputs():
    shapes = (8, 128, 256), (256, 768), (256, 256), (256, 1024), (1024, 256)
    return [((noise(seed, *shape) - 0.5) * 0.2).astype(np.float32) for seed, shape in enumerate(shapes, 1)]


def normalised(xp, x):
    return (x - x.mean(axis=-1, keepdims=True)) / xp.sqrt(xp.var(x, axis=-1, keepdims=True, correction=0) + 1e-5)


def step(xp, x, attend, merge, widen, narrow):
    heads = (normalised(xp, x) @ attend).reshape(8, 128, 12, 64).swapaxes(1, 2)
    scores = heads[:, :4] @ heads[:, 4:8].swapaxes(2, 3) / 8
    mixed = (xp.softmax(scores, -1) @ heads[:, 8:]).swapaxes(1, 2).reshape(8, 128, 256)
    attended = x + mixed @ merge
    hidden = normalised(xp, attended) @ widen
    activated = hidden * 0.5 * (xp.erf(hidden / 2**0.5) + 1)
    return (attended + activated @ narrow,)


if __name__ == "__main__":
    main(globals())
