package org.gatun.bench;

import java.util.Map;

/** A peer's versions of one family's cases. Both maps are keyed by {@link Case#operation()}. */
public interface Twins {
    Map<String, Workload.Factory> workloads();

    /** Gatun's own side of the cases that are {@linkplain Case#hostedBy hosted by} this peer. */
    default Map<String, Workload.Factory> gatunWorkloads() {
        return Map.of();
    }
}
