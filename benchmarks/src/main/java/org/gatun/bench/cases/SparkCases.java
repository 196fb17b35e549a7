package org.gatun.bench.cases;

import java.util.List;
import org.gatun.bench.Case;
import org.gatun.bench.Family;
import org.gatun.bench.Input;
import org.gatun.bench.Library;
import org.gatun.tensor.DType;

/** Distributed tensors beside MLlib, both on an embedded Spark with every core. */
final class SparkCases implements Family {
    @Override
    public List<Case> cases() {
        // Doubles, because MLlib has no other type. The share of variance of each component is compared.
        return List.of(new Case("pca", "PCA on Spark, 50 components of 50000×512 `FLOAT64`")
                .inputs(Input.normal(1, 50_000, 512).as(DType.FLOAT64))
                .hostedBy(Library.SPARK)
                .tolerance(1e-9, 0)
                .target(Library.SPARK, 3)
                .oneShot(2, 3));
    }
}
