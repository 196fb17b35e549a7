package consumer;

import static org.gatun.linalg.Linalg.matmul;
import static org.gatun.linalg.Linalg.svd;

import java.io.IOException;
import java.nio.file.Path;
import org.gatun.io.Npy;
import org.gatun.linalg.Svd;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;

/** Finds the principal axes of the corners of a tilted rectangle of 10 by 5, whose singular values are its sides. */
public final class Pca {
    private Pca() {}

    public static void main(String[] args) throws IOException {
        try (Scope _ = Scope.open()) {
            Tensor corners = Tensor.of(new double[][] {{0, 0}, {8, 6}, {5, 10}, {-3, 4}});
            Tensor centred = corners.subtract(corners.mean(0));
            Svd svd = svd(centred);
            Path file = Path.of("projection.npy");
            Npy.write(file, matmul(centred, svd.vh().slice(":1").transpose()));
            System.out.printf(
                    "sides %d %d, half length %d%n",
                    Math.round(svd.s().getDouble(0)),
                    Math.round(svd.s().getDouble(1)),
                    Math.round(Npy.read(file).max().getDouble()));
        }
    }
}
