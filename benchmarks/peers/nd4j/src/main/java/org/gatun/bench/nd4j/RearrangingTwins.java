package org.gatun.bench.nd4j;

import static java.util.Map.entry;
import static org.gatun.bench.nd4j.Nd.binary;
import static org.gatun.bench.nd4j.Nd.unary;

import java.util.Map;
import org.gatun.bench.Twins;
import org.gatun.bench.Workload;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.nd4j.linalg.factory.ops.NDBase;

/** Copies, sorting and selection. */
public final class RearrangingTwins implements Twins {
    @Override
    public Map<String, Workload.Factory> workloads() {
        return Map.ofEntries(
                entry("copy", unary(INDArray::dup)),
                entry("transposed-copy", unary(a -> a.transpose().dup('c'))),
                entry("concat", binary((a, b) -> Nd4j.concat(1, a, b))),
                entry("take", binary((a, indices) -> new NDBase().gatherNd(a, indices.reshape(-1, 1)))),
                entry("take-rows", binary((a, rows) -> new NDBase().gather(a, rows, 0))),
                entry("sort", unary(a -> Nd4j.sort(a.dup(), true))));
    }
}
