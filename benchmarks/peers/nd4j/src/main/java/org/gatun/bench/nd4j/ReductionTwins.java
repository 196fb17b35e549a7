package org.gatun.bench.nd4j;

import static java.util.Map.entry;
import static org.gatun.bench.nd4j.Nd.unary;

import java.util.Map;
import org.gatun.bench.Twins;
import org.gatun.bench.Workload;
import org.nd4j.linalg.factory.Nd4j;
import org.nd4j.linalg.factory.ops.NDBase;

/** Reductions and scans. */
public final class ReductionTwins implements Twins {
    @Override
    public Map<String, Workload.Factory> workloads() {
        return Map.ofEntries(
                entry("sum", unary(a -> a.sum())),
                entry("sum-axis-0", unary(a -> a.sum(0))),
                entry("sum-axis-1", unary(a -> a.sum(1))),
                entry("max-axis-1", unary(a -> a.max(1))),
                entry("var-axis-0", unary(a -> a.var(false, 0))),
                entry("argmax", unary(a -> a.argMax())),
                entry("softmax", unary(a -> Nd4j.nn().softmax(a, 1))),
                entry("cumulative-sum", unary(a -> new NDBase().cumsum(a, 0))));
    }
}
