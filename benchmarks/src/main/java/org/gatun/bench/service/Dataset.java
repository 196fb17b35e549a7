package org.gatun.bench.service;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.gatun.tensor.DType;
import org.gatun.tensor.Index;
import org.gatun.tensor.Tensor;

/** What the service holds, in rows of 64: as tensors for the handlers, and as plain numbers for their checks. */
final class Dataset {
    static final int ROWS = 16_384;
    static final int WIDTH = 64;
    static final int KEYS = 200;

    private final float[] values = new float[ROWS * WIDTH];
    private final int[] keys = new int[ROWS * WIDTH];
    private final Tensor floats;
    private final Tensor doubles;
    private final Tensor ints;
    private final Tensor longs;
    private final Tensor bytes;

    Dataset() {
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < values.length; i++) {
            values[i] = random.nextFloat() * 2 - 1;
            keys[i] = random.nextInt(KEYS);
        }
        floats = Tensor.wrap(values, ROWS, WIDTH).copy();
        doubles = floats.astype(DType.FLOAT64);
        ints = Tensor.wrap(keys, ROWS, WIDTH).copy();
        longs = ints.astype(DType.INT64);
        bytes = ints.astype(DType.UINT8);
    }

    /** The first rows of the values, which lie in [-1, 1). */
    Tensor floats(int rows) {
        return floats.slice(Index.to(rows));
    }

    Tensor doubles(int rows) {
        return doubles.slice(Index.to(rows));
    }

    /** The first rows of the keys, which lie in [0, {@link #KEYS}). */
    Tensor ints(int rows) {
        return ints.slice(Index.to(rows));
    }

    Tensor longs(int rows) {
        return longs.slice(Index.to(rows));
    }

    Tensor bytes(int rows) {
        return bytes.slice(Index.to(rows));
    }

    double value(int index) {
        return values[index];
    }

    double value(int row, int column) {
        return values[row * WIDTH + column];
    }

    int key(int index) {
        return keys[index];
    }

    DoubleStream values(int rows) {
        return terms(rows * WIDTH, this::value);
    }

    DoubleStream row(int row) {
        return terms(WIDTH, column -> value(row, column));
    }

    DoubleStream column(int rows, int column) {
        return terms(rows, row -> value(row, column));
    }

    static DoubleStream terms(int count, IntToDoubleFunction term) {
        return IntStream.range(0, count).mapToDouble(term);
    }

    /** The number at {@code rank} in ascending order. */
    static double ranked(DoubleStream numbers, int rank) {
        double[] sorted = numbers.toArray();
        Arrays.sort(sorted);
        return sorted[rank];
    }
}
