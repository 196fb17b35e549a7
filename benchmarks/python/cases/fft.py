from scipy import fft

SCIPY = {
    "fft": lambda a: lambda: fft.fft(a, workers=-1),
    "rfft2": lambda a: lambda: fft.rfft2(a, workers=-1),
}
