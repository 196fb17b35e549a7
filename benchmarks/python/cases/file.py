import numpy as np

NUMPY = {
    "npy_100mb": lambda: lambda: np.load("100mb.npy")[:, ::4099],
    "npy_1gb": lambda: lambda: np.load("1gb.npy")[:, ::4099],
    "csv_25mb": lambda: lambda: np.loadtxt("25mb.csv", delimiter=","),
    "csv_100mb": lambda: lambda: np.loadtxt("100mb.csv", delimiter=","),
    "csv_digits": lambda: lambda: np.loadtxt("digits.csv", delimiter=","),
}
