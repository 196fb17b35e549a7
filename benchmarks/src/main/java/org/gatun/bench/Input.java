package org.gatun.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.gatun.io.Npy;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;

/**
 * Data that is made once and given to every library, as a file in the working directory of all of them.
 *
 * @param file the file's name; inputs of the same name are the same data
 * @param isOperand whether the file is loaded and passed to the workload, or left for the workload to open
 * @param writer writes the file
 */
public record Input(String file, boolean isOperand, Writer writer) {
    /** Writes an input's file. */
    @FunctionalInterface
    public interface Writer {
        void write(Path path) throws Exception;
    }

    /** Any tensor. */
    public static Input of(String name, Callable<Tensor> maker) {
        return new Input(name + ".npy", true, path -> Npy.write(path, maker.call()));
    }

    /** A file that the workloads open by its name. */
    public static Input file(String name, Writer writer) {
        return new Input(name, false, writer);
    }

    /** {@code FLOAT32} values from the standard normal distribution. */
    public static Input normal(long seed, long... shape) {
        return drawn("normal", DType.FLOAT32, SplittableRandom::nextGaussian, seed, shape);
    }

    /** {@code FLOAT32} values between 0 and 1. */
    public static Input uniform(long seed, long... shape) {
        return drawn("uniform", DType.FLOAT32, SplittableRandom::nextFloat, seed, shape);
    }

    /** Whole numbers from {@code low} up to but excluding {@code high}. */
    public static Input integers(DType dtype, int low, int high, long seed, long... shape) {
        return drawn("integers" + low + "to" + high, dtype, random -> random.nextInt(low, high), seed, shape);
    }

    /** The same values in another element type. */
    public Input as(DType dtype) {
        return new Input(dtype + "-" + file, true, path -> {
            writer.write(path);
            convert(path, dtype);
        });
    }

    private static void convert(Path path, DType dtype) throws IOException {
        Npy.write(path, Npy.read(path).astype(dtype));
    }

    private static Input drawn(
            String kind, DType dtype, ToDoubleFunction<SplittableRandom> draw, long seed, long... shape) {
        String sizes = Arrays.stream(shape).mapToObj(Long::toString).collect(Collectors.joining("x"));
        return of(String.join("-", kind, dtype.name(), Long.toString(seed), sizes), () -> {
            SplittableRandom random = new SplittableRandom(seed);
            double[] values = new double[Math.toIntExact(Arrays.stream(shape).reduce(1, Math::multiplyExact))];
            Arrays.setAll(values, _ -> draw.applyAsDouble(random));
            return Tensor.wrap(values, shape).astype(dtype);
        });
    }
}
