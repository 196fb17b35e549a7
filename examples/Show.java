import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import org.gatun.io.*;
import org.gatun.tensor.*;

/** Prints the shape, dtype, statistics and first values of all that a file holds: {@code Show.java FILE}. */
public final class Show {
    public static void main(String[] args) {
        if (args.length != 1) {
            System.err.println("usage: scripts/gatun run examples/Show.java FILE");
            System.exit(2);
        }
        try (Scope _ = Scope.open()) {
            show(Path.of(args[0]));
        } catch (IOException e) {
            System.err.println(e);
            System.exit(1);
        }
    }

    static void show(Path file) throws IOException {
        FileFormat format = TensorFiles.format(file);
        IO.println(file + ": " + format);
        switch (format) {
            case CSV -> {
                CsvTable table = Csv.read(file);
                table.notes().forEach(IO::println);
                show("columns " + table.names(), table.values());
                table.text().forEach(Show::show);
            }
            case SAFETENSORS -> {
                Safetensors.Contents contents = Safetensors.readWithMetadata(file);
                IO.println("metadata " + contents.metadata());
                contents.tensors().forEach(Show::show);
            }
            default -> TensorFiles.readAll(file).forEach(Show::show);
        }
    }

    static void show(String name, Tensor tensor) {
        IO.println("\n" + name + ": " + tensor.dtype() + " " + tensor.shape());
        if (tensor.size() > 0 && tensor.dtype() != DType.STRING) {
            try (Scope _ = Scope.open()) {
                IO.println(tensor.dtype().isComplex() ? "magnitudes: " + statistics(tensor.abs()) : statistics(tensor));
            }
        }
        IO.println(tensor.reshape(tensor.size()).slice(":8"));
    }

    static String statistics(Tensor tensor) {
        Tensor x = tensor.astype(DType.FLOAT64);
        Tensor mean = x.nanmean();
        return String.format(
                Locale.ROOT,
                "min %.6g, max %.6g, mean %.6g, std %.6g, NaN %d",
                x.nanmin().getDouble(),
                x.nanmax().getDouble(),
                mean.getDouble(),
                x.subtract(mean).square().nanmean().sqrt().getDouble(),
                x.isnan().sum().getLong());
    }
}
