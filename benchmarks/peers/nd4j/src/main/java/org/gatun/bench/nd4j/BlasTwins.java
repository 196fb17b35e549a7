package org.gatun.bench.nd4j;

import java.util.Map;
import org.gatun.bench.Twins;
import org.gatun.bench.Workload;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/** Matrix products and the SVD. */
public final class BlasTwins implements Twins {
    @Override
    public Map<String, Workload.Factory> workloads() {
        return Map.of("matmul", Nd.binary((a, b) -> a.mmul(b)), "svd", Nd.unary(BlasTwins::svd));
    }

    /** Calls LAPACK, as ND4J's own PCA does. */
    private static INDArray svd(INDArray a) {
        long n = a.rows();
        INDArray s = Nd4j.create(a.dataType(), n);
        INDArray u = Nd4j.create(a.dataType(), new long[] {n, n}, 'f');
        INDArray vt = Nd4j.create(a.dataType(), new long[] {n, n}, 'f');
        Nd4j.getBlasWrapper().lapack().gesvd(a.dup('f'), s, u, vt);
        return s;
    }
}
