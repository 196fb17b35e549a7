import static org.gatun.linalg.Linalg.*;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import org.gatun.io.*;
import org.gatun.linalg.LinalgException;
import org.gatun.linalg.Svd;
import org.gatun.tensor.*;

/** Principal component analysis of any tensor file, or of made-up images: {@code Pca.java [FILE]}. */
public final class Pca {
    private static final int COMPONENTS = 16;

    public static void main(String[] args) {
        try (Scope _ = Scope.open()) {
            analyse(args.length == 0 ? ripples() : load(Path.of(args[0])));
        } catch (IOException | IllegalArgumentException | LinalgException e) {
            System.err.println(e);
            System.exit(1);
        } // All native memory is released here.
    }

    static void analyse(Tensor items) throws IOException {
        Tensor x = items.reshape(items.size(0), -1).astype(DType.FLOAT32);
        if (items.dtype() == DType.UINT8) {
            x.divide(255, x);
        }
        x.subtract(x.mean(0), x);

        Svd svd = svd(x);
        Tensor components = svd.vh().slice(":" + COMPONENTS);
        Tensor projection = matmul(x, components.transpose());

        // svd.s() has FLOAT32's six or seven digits. How far x stretches each component, measured in doubles, has more.
        Tensor s = lengths(projection.transpose()).divide(lengths(components));
        Tensor percent = s.square().divide(svd.s().square().sum()).multiply(100);
        IO.println("singular values: " + firstFive(s, "%.2f"));
        IO.println("explained variance: " + firstFive(percent, "%.1f%%"));

        Path out = Files.createDirectories(Path.of("out"));
        Npy.write(out.resolve("projection.npy"), projection);
        Images.write(out.resolve("components.png"), picture(components, items));
        IO.println("wrote out/projection.npy " + projection.shape() + " and out/components.png");
    }

    /** Reads a file's tensor; of a table, the numeric columns of its complete rows. */
    static Tensor load(Path file) throws IOException {
        if (TensorFiles.format(file) != FileFormat.CSV) {
            return TensorFiles.read(file);
        }
        CsvTable table = Csv.read(file);
        Tensor complete = table.values().get(table.values().isnan().any(1).logicalNot());
        IO.println(table + ": using the numbers of " + complete.size(0) + " complete rows");
        return complete;
    }

    /** Makes 1000 noisy images, each a random blend of five ripples. */
    static Tensor ripples() {
        Rng rng = Rng.seeded(42);
        Tensor waves = Tensor.arange(5)
                .add(1)
                .reshape(5, 1)
                .multiply(Tensor.arange(28))
                .multiply(Math.PI / 27)
                .sin();
        Tensor patterns = waves.reshape(5, 28, 1).multiply(waves.reshape(5, 1, 28));
        Tensor weights = rng.normal(DType.FLOAT64, 1000, 5).multiply(Tensor.of(new double[] {16, 8, 4, 2, 1}));
        return matmul(weights, patterns.reshape(5, -1))
                .add(rng.normal(DType.FLOAT64, 1000, 784))
                .reshape(1000, 28, 28);
    }

    /** Shows the components of images as images, and any others as a heat map with a row for each. */
    static Tensor picture(Tensor components, Tensor items) {
        if (items.ndim() != 3 && !(items.ndim() == 4 && items.size(3) == 3)) {
            return Images.heatMap(components).repeat(16, 0).repeat(Math.ceilDiv(256, components.size(1)), 1);
        }
        long[] shape = items.shape().toArray();
        shape[0] = components.size(0);
        return Images.contactSheet(components.reshape(shape), 4).repeat(4, 0).repeat(4, 1);
    }

    static Tensor lengths(Tensor rows) {
        return vectorNorm(rows.astype(DType.FLOAT64), Axes.of(1));
    }

    static String firstFive(Tensor values, String format) {
        return Arrays.stream(values.slice(":5").toDoubleArray())
                .mapToObj(value -> String.format(Locale.ROOT, format, value))
                .collect(Collectors.joining(" "));
    }
}
