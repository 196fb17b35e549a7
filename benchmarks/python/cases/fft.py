import numpy as np

NUMPY = {
    "fft": lambda a: lambda: np.fft.fft(a),
    "rfft2": lambda a: lambda: np.fft.rfft2(a),
}
