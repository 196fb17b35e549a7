package org.gatun.bench.cases;

import static org.gatun.bench.cases.Sizes.M;

import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.gatun.bench.Case;
import org.gatun.bench.Family;
import org.gatun.bench.Input;
import org.gatun.bench.Library;
import org.gatun.io.Csv;
import org.gatun.io.Npy;
import org.gatun.tensor.DType;
import org.gatun.tensor.Rng;
import org.gatun.tensor.Tensor;

/** Reading files from the page cache, each at two sizes to show that the time is linear. */
final class FileCases implements Family {
    @Override
    public List<Case> cases() {
        return List.of(
                npy("100mb", "100 MB", 24),
                npy("1gb", "1 GB", 240).target(Library.NUMPY, 1),
                csv("25mb", "25 MB, 4 decimals", 338_000, FileCases::shorten),
                csv("100mb", "100 MB, 4 decimals", 1_352_000, FileCases::shorten)
                        .target(Library.NUMPY, 1.5),
                csv("digits", "100 MB, 17 digits", 508_000, x -> x).target(Library.NUMPY, 1.5));
    }

    /** Short numbers are NumPy's best case. */
    private static Tensor shorten(Tensor x) {
        return x.multiply(10_000).round().divide(10_000);
    }

    private static Case npy(String id, String size, int rows) {
        String file = id + ".npy";
        return new Case("npy_" + id, "`Npy.read`, " + size)
                .inputs(Input.file(file, path -> {
                    Tensor row = Rng.seeded(1).uniform(DType.FLOAT32, M);
                    Npy.write(path, row.broadcastTo(rows, M));
                }))
                .oneShot(1, 3)
                .gatun(_ -> () -> Npy.read(Path.of(file)).slice(":, ::4099"));
    }

    private static Case csv(String id, String size, int rows, UnaryOperator<Tensor> rounding) {
        String file = id + ".csv";
        return new Case("csv_" + id, "`Csv.read` beside `loadtxt`, " + size)
                .inputs(Input.file(
                        file,
                        path -> Csv.write(path, rounding.apply(Rng.seeded(2).normal(DType.FLOAT64, rows, 10)))))
                .oneShot(1, 3)
                .gatun(_ -> () -> Csv.read(Path.of(file)).values());
    }
}
