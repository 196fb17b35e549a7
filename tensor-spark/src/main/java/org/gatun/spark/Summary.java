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

    /** Runs the job that summarises all blocks, in at most about {@code bytes}. The result belongs to the current scope. */
    default <T> List<Tensor> over(RowBlocks<T> blocks, long bytes) {
        RowBlocks.Loader<T> loader = blocks.loader();
        JavaRDD<byte[]> partial = blocks.tokens()
                .mapPartitions(tokens ->
                        packedFold(tokens, rest -> of(loader.load(rest.next()._2()))));
        long mostForDriver = Math.clamp(Results.budget(partial) / Math.max(1, bytes), 1, Tree.FAN_IN);
        while (partial.getNumPartitions() > mostForDriver) {
            partial = Tree.gather(partial).values().mapPartitions(pieces -> packedFold(pieces, Pieces::read));
        }
        try {
            return fold(Results.fetch(partial, bytes), Pieces::read);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private <T> Iterator<byte[]> packedFold(Iterator<T> items, Source<T> source) throws IOException {
        if (!items.hasNext()) return Collections.emptyIterator();
        try (Scope _ = Scope.open()) {
            return Pieces.of(fold(items, source).toArray(Tensor[]::new));
        }
    }

    private <T> List<Tensor> fold(Iterator<T> items, Source<T> source) throws IOException {
        List<Tensor> total;
        try (Scope scope = Scope.open()) {
            total = source.summarise(items).stream().map(scope::keep).toList();
        }
        while (items.hasNext()) {
            try (Scope _ = Scope.open()) {
                absorb(total, source.summarise(items));
            }
        }
        return total;
    }

    /** Consumes as many items as make the next summary. */
    interface Source<T> {
        List<Tensor> summarise(Iterator<T> items) throws IOException;
    }
}
