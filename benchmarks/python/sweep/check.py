"""Compares an org.gatun.bench.sweep.Sample of Gatun's result with NumPy's result."""

import numpy as np

MOST, STRIDE = 512, 2_654_435_761
TOLERANCES = {"FLOAT16": 1e-2, "FLOAT32": 1e-3, "COMPLEX64": 1e-3}


def difference(name, sample, result, is_random):
    """Returns what differs, or None."""
    routine, operand_dtype = name.split("/")[:2]
    dtype, shape, words = sample
    result = np.asarray(result)
    if tuple(shape) != result.shape:
        return f"shape {tuple(shape)}, expected {result.shape}"
    ours = np.array(words, np.int64)
    if dtype.startswith(("FLOAT", "COMPLEX")):
        ours = ours.view(complex if dtype.startswith("COMPLEX") else float)
    places = result.size - 1 - np.arange(min(result.size, MOST)) * STRIDE % max(1, result.size)
    theirs = result.flat[places]
    theirs = theirs.astype({"f": float, "c": complex}.get(theirs.dtype.kind, np.int64))
    if is_random:
        return distribution_difference(ours, theirs)
    tolerance = max(TOLERANCES.get(dtype, 1e-9), TOLERANCES.get(operand_dtype, 0))
    if routine in ("eig", "eigvals"):
        # They come in any order, so each is compared with the nearest of its matrix.
        candidates = result.reshape(-1, shape[-1])[places // shape[-1]]
        theirs = candidates[np.arange(len(ours)), abs(candidates - ours[:, None]).argmin(1)]
    elif routine in ("qr", "qrR"):
        ours, theirs = abs(ours), abs(theirs)
    if ours.dtype.kind == "i":
        agrees = ours == theirs
    else:
        # A sum that cancels is only as exact as its terms, which are about as large as a typical result.
        sizes = abs(theirs[np.isfinite(theirs) & (theirs != 0)])
        scale = np.median(sizes) if sizes.size else 0
        if "fft" in routine:
            # Nearly all of the spectrum of a broadcast operand is rounding error.
            scale = np.sqrt(np.mean(abs(result) ** 2))
        agrees = np.isclose(ours, theirs, tolerance, tolerance * scale, equal_nan=True)
    k = agrees.argmin() if agrees.size else 0
    return None if agrees.all() else f"element {places[k]} is {ours[k]}, expected {theirs[k]}"


def distribution_difference(ours, theirs):
    """The two-sample Kolmogorov-Smirnov test, at a level of about one in a million."""
    both = np.concat((ours, theirs))
    gap = abs(np.sort(ours).searchsorted(both, "right") - np.sort(theirs).searchsorted(both, "right")).max()
    return None if gap <= 3.8 * np.sqrt(len(ours)) else "the distributions differ"
