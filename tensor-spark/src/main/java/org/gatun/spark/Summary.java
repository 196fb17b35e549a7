package org.gatun.spark;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;

/** A few tensors of fixed shapes that describe some rows, and from which those of more rows follow. */
interface Summary extends Serializable {
    /** Returns the summary of a block, as new tensors. */
    List<Tensor> of(Tensor block);

    /** Makes {@code total} describe the rows of {@code next} too. */
    void absorb(List<Tensor> total, List<Tensor> next);

    /** Runs the job that summarises all blocks. The result belongs to the current scope. */
    default <T> List<Tensor> over(Blocks<T> blocks) {
        Blocks.Loader<T> loader = blocks.loader();
        JavaRDD<byte[][]> partial =
                blocks.tokens().mapPartitions(tokens -> packedFold(tokens, token -> of(loader.load(token._2()))));
        while (partial.getNumPartitions() > Tree.FAN_IN) {
            partial = Tree.gather(partial).values().mapPartitions(packed -> packedFold(packed, Wire::unpackAll));
        }
        try {
            return fold(partial.collect().iterator(), Wire::unpackAll);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private <T> Iterator<byte[][]> packedFold(Iterator<T> items, Source<T> source) throws IOException {
        if (!items.hasNext()) return Collections.emptyIterator();
        try (Scope _ = Scope.open()) {
            return Collections.singleton(Wire.packAll(fold(items, source))).iterator();
        }
    }

    private <T> List<Tensor> fold(Iterator<T> items, Source<T> source) throws IOException {
        List<Tensor> total;
        try (Scope scope = Scope.open()) {
            total = source.summarise(items.next()).stream().map(scope::keep).toList();
        }
        while (items.hasNext()) {
            try (Scope _ = Scope.open()) {
                absorb(total, source.summarise(items.next()));
            }
        }
        return total;
    }

    /** Yields the summary of an item. */
    interface Source<T> {
        List<Tensor> summarise(T item) throws IOException;
    }
}
