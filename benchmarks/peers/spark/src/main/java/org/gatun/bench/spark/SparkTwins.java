package org.gatun.bench.spark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.mllib.linalg.Vector;
import org.apache.spark.mllib.linalg.Vectors;
import org.apache.spark.mllib.linalg.distributed.RowMatrix;
import org.apache.spark.sql.SparkSession;
import org.gatun.bench.Twins;
import org.gatun.bench.Workload;
import org.gatun.io.Npy;
import org.gatun.spark.DistributedTensor;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;

/** PCA of one file. MLlib starts from rows cached in Spark's memory; Gatun maps the file again in every call. */
public final class SparkTwins implements Twins {
    private static final int COMPONENTS = 50;

    @Override
    public Map<String, Workload.Factory> workloads() {
        return Map.of("pca", inputs -> {
            SparkSession spark = start();
            String file = save(inputs.getFirst());
            long rows = inputs.getFirst().size(0);
            JavaRDD<Vector> vectors = cachedRows(JavaSparkContext.fromSparkContext(spark.sparkContext()), file, rows);
            RowMatrix matrix =
                    new RowMatrix(vectors.rdd(), rows, (int) inputs.getFirst().size(1));
            return workload(
                    spark,
                    () -> Tensor.of(matrix.computePrincipalComponentsAndExplainedVariance(COMPONENTS)
                            ._2()
                            .toArray()));
        });
    }

    @Override
    public Map<String, Workload.Factory> gatunWorkloads() {
        return Map.of("pca", inputs -> {
            SparkSession spark = start();
            DistributedTensor matrix = DistributedTensor.readNpy(spark, save(inputs.getFirst()));
            return workload(spark, () -> matrix.pca(COMPONENTS).explainedVarianceRatio());
        });
    }

    private static JavaRDD<Vector> cachedRows(JavaSparkContext context, String file, long rows) {
        JavaRDD<Vector> vectors = context.parallelize(
                        LongStream.range(0, rows).boxed().toList())
                .mapPartitions(indices -> {
                    List<Vector> part = new ArrayList<>();
                    try (Scope _ = Scope.open()) {
                        Tensor whole = Npy.map(Path.of(file));
                        indices.forEachRemaining(row ->
                                part.add(Vectors.dense(whole.select(0, row).toDoubleArray())));
                    }
                    return part.iterator();
                })
                .cache();
        vectors.count();
        return vectors;
    }

    private static Workload<Tensor> workload(SparkSession spark, Callable<Tensor> operation) {
        return new Workload<>(Scope::open, operation, Function.identity(), spark::stop);
    }

    private static String save(Tensor matrix) throws IOException {
        Path file = Path.of("spark-rows.npy").toAbsolutePath();
        if (!Files.exists(file)) Npy.write(file, matrix);
        return file.toString();
    }

    private static SparkSession start() {
        return SparkSession.builder()
                .master("local[*]")
                .config("spark.ui.enabled", false)
                .config("spark.driver.host", "127.0.0.1")
                .config("spark.driver.bindAddress", "127.0.0.1")
                .config("spark.log.level", "ERROR")
                .getOrCreate();
    }
}
