package org.gatun.bench.nd4j;

import static java.util.Map.entry;
import static org.gatun.bench.nd4j.Nd.twin;

import java.util.Map;
import org.gatun.bench.Twins;
import org.gatun.bench.Workload;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.factory.Nd4j;

/** Random numbers. */
public final class RandomTwins implements Twins {
    @Override
    public Map<String, Workload.Factory> workloads() {
        return Map.ofEntries(
                entry("uniform", twin(_ -> () -> Nd4j.rand(DataType.FLOAT, 1 << 20))),
                entry("normal", twin(_ -> () -> Nd4j.randn(DataType.FLOAT, 1 << 20))));
    }
}
