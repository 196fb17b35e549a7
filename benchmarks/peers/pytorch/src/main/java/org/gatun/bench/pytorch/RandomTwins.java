package org.gatun.bench.pytorch;

import static java.util.Map.entry;
import static org.gatun.bench.pytorch.Torch.twin;

import ai.djl.ndarray.types.Shape;
import java.util.Map;
import org.gatun.bench.Twins;
import org.gatun.bench.Workload;

/** Random numbers. */
public final class RandomTwins implements Twins {
    @Override
    public Map<String, Workload.Factory> workloads() {
        return Map.ofEntries(
                entry("uniform", twin((manager, _) -> () -> manager.randomUniform(0, 1, new Shape(1 << 20)))),
                entry("normal", twin((manager, _) -> () -> manager.randomNormal(new Shape(1 << 20)))));
    }
}
