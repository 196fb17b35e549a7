package org.gatun.spark;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.storage.StorageLevel;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;
import scala.Tuple2;

/**
 * Blocks of rows, as an RDD of tokens and the function that turns a token into a tensor. Transformations compose that
 * function, so a whole chain runs off-heap inside one scope for each block, and Spark never holds a tensor. Only a
 * tensor without rows has an empty block.
 *
 * @param tokens one for each block, in row order, paired with the number of its rows
 * @param loader allocates a block in the current scope
 */
record RowBlocks<T>(JavaRDD<Tuple2<Long, T>> tokens, Loader<T> loader) {
    /** The number of elements in a block unless the caller chooses: 32 MB as doubles. */
    static final long DEFAULT_ELEMENTS = 1 << 22;

    private static final int BLOCKS_PER_TASK = 8;

    interface Loader<T> extends Serializable {
        Tensor load(T token) throws IOException;
    }

    interface Reader<R> extends Serializable {
        R read(Tensor block);
    }

    interface Joiner<U> extends Serializable {
        Tensor join(Tensor block, U companion);
    }

    /** Spreads tokens that the driver holds over enough tasks for every core. */
    static <T> RowBlocks<T> of(JavaSparkContext spark, List<Tuple2<Long, T>> tokens, Loader<T> loader) {
        int cores = spark.defaultParallelism();
        int tasks = Math.min(tokens.size(), Math.ceilDiv(tokens.size(), cores * BLOCKS_PER_TASK) * cores);
        return new RowBlocks<>(spark.parallelize(tokens, tasks), loader);
    }

    static long defaultRows(long rowSize) {
        return Math.max(1, DEFAULT_ELEMENTS / Math.max(1, rowSize));
    }

    static void requireBlockRows(String operation, long blockRows) {
        if (blockRows < 1) {
            throw new IllegalArgumentException(operation + ": blockRows is " + blockRows + "; pass 1 or more");
        }
    }

    JavaSparkContext spark() {
        return JavaSparkContext.fromSparkContext(tokens.context());
    }

    RowBlocks<T> map(BlockFunction function) {
        Loader<T> source = loader;
        return new RowBlocks<>(tokens, token -> function.apply(source.load(token)));
    }

    /** Combines each block with the element of {@code companions} that has the same partition and position. */
    <U> RowBlocks<Tuple2<T, U>> zip(JavaRDD<U> companions, Joiner<U> joiner) {
        Loader<T> source = loader;
        return new RowBlocks<>(
                tokens.zip(companions)
                        .map(pair -> new Tuple2<>(
                                pair._1()._1(), new Tuple2<>(pair._1()._2(), pair._2()))),
                token -> joiner.join(source.load(token._1()), token._2()));
    }

    /** Returns what {@code reader} makes of each block, which must not refer to the block's memory. */
    <R> JavaRDD<R> read(Reader<R> reader) {
        Loader<T> source = loader;
        return tokens.map(token -> {
            try (Scope _ = Scope.open()) {
                return reader.read(source.load(token._2()));
            }
        });
    }

    /** Returns the {@link Pieces} of a message for each block. */
    JavaRDD<byte[]> pieces() {
        return read(Pieces::of).flatMap(message -> message);
    }

    RowBlocks<byte[]> persist(StorageLevel level) {
        return new RowBlocks<>(
                read(block -> new Tuple2<>(block.size(0), Wire.pack(block))).persist(level), Wire::unpack);
    }

    /** Runs a job that returns the first row of each partition, and then the number of rows. */
    long[] partitionStarts() {
        List<Long> sizes = tokens.mapPartitions(blocks -> {
                    long rows = 0;
                    while (blocks.hasNext()) rows += blocks.next()._1();
                    return List.of(rows).iterator();
                })
                .collect();
        long[] starts = new long[sizes.size() + 1];
        for (int i = 0; i < sizes.size(); i++) {
            starts[i + 1] = starts[i] + sizes.get(i);
        }
        return starts;
    }

    /** Returns the first row of each block. */
    JavaRDD<Long> firstRows() {
        long[] starts = partitionStarts();
        return tokens.mapPartitionsWithIndex(
                (partition, blocks) -> {
                    List<Long> firstRows = new ArrayList<>();
                    for (long row = starts[partition];
                            blocks.hasNext();
                            row += blocks.next()._1()) {
                        firstRows.add(row);
                    }
                    return firstRows.iterator();
                },
                true);
    }
}
