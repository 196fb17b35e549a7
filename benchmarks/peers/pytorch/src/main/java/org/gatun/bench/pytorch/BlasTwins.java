package org.gatun.bench.pytorch;

import ai.djl.ndarray.NDArray;
import java.util.Map;
import org.gatun.bench.Twins;
import org.gatun.bench.Workload;

/** Matrix products. DJL has no SVD. */
public final class BlasTwins implements Twins {
    @Override
    public Map<String, Workload.Factory> workloads() {
        return Map.of("matmul", Torch.binary(NDArray::matMul));
    }
}
