package org.gatun.io;

/** The formats that {@link TensorFiles} recognises. Later releases may add to them. */
public enum FileFormat {
    /** One NumPy array: see {@link Npy}. */
    NPY,
    /** An archive of NumPy arrays: see {@link Npz}. */
    NPZ,
    /** Named tensors with metadata, or the index of their shards: see {@link Safetensors}. */
    SAFETENSORS,
    /** The format of MNIST: see {@link Idx}. */
    IDX,
    /** A PNG image: see {@link Images}. */
    PNG,
    /** A JPEG image: see {@link Images}. */
    JPEG,
    /** Delimited text, whatever its delimiter: see {@link Csv}. */
    CSV
}
