package org.gatun.bench.programs;

import static org.gatun.linalg.Linalg.matmul;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.gatun.io.Npy;
import org.gatun.linalg.Eigh;
import org.gatun.linalg.Linalg;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;

/** Reads 10,000 images of 20² bytes from an .npy file and projects them on their 10 principal components. */
public final class ImageComponents extends WholeProgram {
    private static final Path FILE = Path.of("image_components.npy");

    public ImageComponents() {
        super(1, 1e-9);
    }

    @Override
    public boolean readsFile() {
        return true;
    }

    @Override
    public Tensor[] inputs() {
        if (!Files.exists(FILE)) {
            try {
                Tensor pixels = matmul(noise(1, 10_000, 12), noise(2, 12, 400)).add(noise(3, 10_000, 400));
                Npy.write(FILE, pixels.multiply(19).astype(DType.UINT8).reshape(10_000, 20, 20));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return new Tensor[0];
    }

    @Override
    Tensor[] fetch() {
        try {
            return new Tensor[] {Npy.read(FILE)};
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public Tensor[] step(Tensor[] operands) {
        Tensor x = operands[0].reshape(10_000, 400).astype(DType.FLOAT64).divide(255);
        Tensor centred = x.subtract(x.mean(0));
        Eigh axes = Linalg.eigh(matmul(centred.transpose(), centred).divide(9999));
        // The sign of an eigenvector is arbitrary.
        return new Tensor[] {
            axes.eigenvalues(),
            matmul(centred, axes.eigenvectors().slice(":, -10:")).abs()
        };
    }
}
