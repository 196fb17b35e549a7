import numpy as np
from program import main, noise

STEPS = 1


def inputs():
    return np.sin(np.arange(1e6) * 0.3) + noise(1, 1_000_000), np.sin(np.arange(512.0) * (np.pi / 512)) ** 2


def step(xp, signal, window):
    frames = xp.windows(signal, 512, 128) * window
    return ((xp.log10(xp.abs(xp.fft.rfft(frames)) + 1e-6) * 20).mean(axis=0),)


if __name__ == "__main__":
    main(globals())
