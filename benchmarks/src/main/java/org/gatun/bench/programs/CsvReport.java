package org.gatun.bench.programs;

import static org.gatun.linalg.Linalg.matmul;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.gatun.io.Csv;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;

/** Reads 100,000 rows of 6 numbers from a CSV file, then finds the means of 20 groups and the correlations. */
public final class CsvReport extends WholeProgram {
    private static final Path FILE = Path.of("csv_report.csv");

    public CsvReport() {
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
                Tensor groups = noise(1, 100_000, 1).multiply(20).floor();
                Csv.write(
                        FILE,
                        Tensor.concat(
                                1,
                                groups,
                                noise(2, 100_000, 5).multiply(1e6).round().divide(100)));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return new Tensor[0];
    }

    @Override
    Tensor[] fetch() {
        try {
            return new Tensor[] {Csv.read(FILE).values()};
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public Tensor[] step(Tensor[] operands) {
        Tensor groups = operands[0].select(1, 0).astype(DType.INT64);
        Tensor values = operands[0].slice(":, 1:");
        Tensor sums = Tensor.zeros(DType.FLOAT64, 20, 5).scatterAdd(groups, values, 0);
        Tensor counts = Tensor.zeros(DType.FLOAT64, 20).scatterAdd(groups, Tensor.onesLike(values.select(1, 0)), 0);
        Tensor scores = values.subtract(values.mean(0)).divide(values.std(0));
        return new Tensor[] {
            sums.divide(counts.expandDims(1)),
            matmul(scores.transpose(), scores).divide(100_000)
        };
    }
}
