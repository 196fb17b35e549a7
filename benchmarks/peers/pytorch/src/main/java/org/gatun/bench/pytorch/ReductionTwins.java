package org.gatun.bench.pytorch;

import static java.util.Map.entry;
import static org.gatun.bench.pytorch.Torch.unary;

import ai.djl.ndarray.NDArray;
import java.util.Map;
import org.gatun.bench.Twins;
import org.gatun.bench.Workload;

/** Reductions and scans. DJL has no variance. */
public final class ReductionTwins implements Twins {
    @Override
    public Map<String, Workload.Factory> workloads() {
        return Map.ofEntries(
                entry("sum", unary(NDArray::sum)),
                entry("sum-axis-0", unary(a -> a.sum(new int[] {0}))),
                entry("sum-axis-1", unary(a -> a.sum(new int[] {1}))),
                entry("max-axis-1", unary(a -> a.max(new int[] {1}))),
                entry("argmax", unary(NDArray::argMax)),
                entry("softmax", unary(a -> a.softmax(1))),
                entry("cumulative-sum", unary(a -> a.cumSum(0))));
    }
}
