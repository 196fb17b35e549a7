package org.gatun.spark;

import java.util.Comparator;
import java.util.Iterator;
import org.apache.spark.Partitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/**
 * Moves items up and down a tree whose nodes are partitions. Items are keyed by where they come from and arrive sorted
 * by that key, so that, unlike with {@code treeReduce}, no result depends on timing or on retries.
 */
final class Tree {
    /** The number of partitions that feed one partition of the next level, or the driver. */
    static final int FAN_IN = 8;

    private Tree() {}

    /** Collects the items of each {@link #FAN_IN} consecutive partitions in one, keyed by their origin. */
    static <V> JavaPairRDD<Long, V> gather(JavaRDD<V> items) {
        JavaRDD<Tuple2<Long, V>> keyed =
                items.mapPartitionsWithIndex((partition, values) -> numbered(values, firstKey(partition)), false);
        return sorted(
                JavaPairRDD.fromJavaRDD(keyed), new ByOrigin(Math.ceilDiv(items.getNumPartitions(), FAN_IN), FAN_IN));
    }

    /** Sends each value to the partition and position that its key came from. */
    static <V> JavaRDD<V> scatter(JavaRDD<Tuple2<Long, V>> keyed, int partitions) {
        return sorted(JavaPairRDD.fromJavaRDD(keyed), new ByOrigin(partitions, 1))
                .values();
    }

    static long firstKey(long partition) {
        return partition << Integer.SIZE;
    }

    /** Pairs values with consecutive keys. */
    static <V> Iterator<Tuple2<Long, V>> numbered(Iterator<V> values, long firstKey) {
        return new Iterator<>() {
            private long key = firstKey;

            @Override
            public boolean hasNext() {
                return values.hasNext();
            }

            @Override
            public Tuple2<Long, V> next() {
                return new Tuple2<>(key++, values.next());
            }
        };
    }

    private static <V> JavaPairRDD<Long, V> sorted(JavaPairRDD<Long, V> items, Partitioner partitioner) {
        return items.repartitionAndSortWithinPartitions(partitioner, Comparator.naturalOrder());
    }

    private static final class ByOrigin extends Partitioner {
        private static final long serialVersionUID = 1;

        private final int partitions;
        private final int origins;

        ByOrigin(int partitions, int origins) {
            this.partitions = partitions;
            this.origins = origins;
        }

        @Override
        public int numPartitions() {
            return partitions;
        }

        @Override
        public int getPartition(Object key) {
            return (int) ((Long) key >>> Integer.SIZE) / origins;
        }
    }
}
