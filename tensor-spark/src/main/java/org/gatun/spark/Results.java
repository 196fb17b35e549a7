package org.gatun.spark;

import java.util.Arrays;
import java.util.Iterator;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/** Brings {@link Pieces} to the driver, in as many jobs as its heap and {@code spark.driver.maxResultSize} call for. */
final class Results {
    /** Spark holds several copies of a result while it is serialised, stored and fetched. */
    private static final int HEAP_SHARES = 16;

    private Results() {}

    /** Returns how many bytes one job may return. */
    static long budget(JavaRDD<?> items) {
        long limit = items.context().getConf().getSizeAsBytes("spark.driver.maxResultSize", "1g");
        return Math.min(
                Runtime.getRuntime().maxMemory() / HEAP_SHARES, limit > 0 ? Math.ceilDiv(limit, 2) : Long.MAX_VALUE);
    }

    /** Returns all pieces in order, given about how many bytes every partition holds at most. */
    static Iterator<byte[]> fetch(JavaRDD<byte[]> pieces, long bytesOfEach) {
        long[] bytes = new long[pieces.getNumPartitions()];
        Arrays.fill(bytes, bytesOfEach);
        return fetch(pieces, bytes);
    }

    /** Returns all pieces in order, given about how many bytes each partition holds. */
    static Iterator<byte[]> fetch(JavaRDD<byte[]> pieces, long[] bytes) {
        long budget = budget(pieces);
        if (Arrays.stream(bytes).sum() <= budget) return pieces.collect().iterator();
        if (Arrays.stream(bytes).allMatch(size -> size <= budget)) return pieces.toLocalIterator();
        int[] firstParts = new int[bytes.length + 1];
        for (int i = 0; i < bytes.length; i++) {
            firstParts[i + 1] = Math.toIntExact(firstParts[i] + bytes[i] / budget + 1);
        }
        JavaRDD<Tuple2<Long, byte[]>> addressed = pieces.mapPartitionsWithIndex(
                (partition, values) -> new Iterator<>() {
                    private long position;
                    private long sent;

                    @Override
                    public boolean hasNext() {
                        return values.hasNext();
                    }

                    @Override
                    public Tuple2<Long, byte[]> next() {
                        long part = Math.min(firstParts[partition] + sent / budget, firstParts[partition + 1] - 1);
                        byte[] piece = values.next();
                        sent += piece.length;
                        return new Tuple2<>(Tree.firstKey(part) + position++, piece);
                    }
                },
                false);
        return Tree.scatter(addressed, firstParts[bytes.length]).toLocalIterator();
    }
}
