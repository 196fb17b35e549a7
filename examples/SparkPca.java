import java.io.IOException;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.SparkSession;
import org.gatun.linalg.LinalgException;
import org.gatun.spark.DistributedTensor;
import org.gatun.spark.PrincipalComponents;
import org.gatun.tensor.*;

/**
 * {@link Pca} on Spark: {@code SparkPca.java [FILE.npy]}. The file may also be a directory of shards, and may be on any
 * file system that Hadoop reads. Spark is embedded unless {@code spark-submit} names a cluster.
 */
public final class SparkPca {
    private static final int COMPONENTS = 16;

    public static void main(String[] args) {
        try (SparkSession spark = start();
                Scope _ = Scope.open()) {
            analyse(
                    args.length == 0
                            ? DistributedTensor.of(spark, Pca.ripples(), 250)
                            : DistributedTensor.readNpy(spark, args[0]));
        } catch (IOException | IllegalArgumentException | LinalgException e) {
            System.err.println(e);
            System.exit(1);
        }
    }

    static SparkSession start() {
        SparkConf settings = new SparkConf().setIfMissing("spark.app.name", "SparkPca");
        if (!settings.contains("spark.master")) {
            settings.setMaster("local[*]")
                    .set("spark.driver.host", "127.0.0.1")
                    .set("spark.driver.bindAddress", "127.0.0.1")
                    .setIfMissing("spark.ui.enabled", "false")
                    .setIfMissing("spark.log.level", "WARN");
        }
        return SparkSession.builder().config(settings).getOrCreate();
    }

    static void analyse(DistributedTensor items) {
        // Nothing is read yet: each executor casts a block when the PCA asks for it.
        DistributedTensor x =
                items.map(block -> block.reshape(block.size(0), -1).astype(DType.FLOAT32));
        if (items.dtype() == DType.UINT8) {
            x = x.divide(255);
        }
        PrincipalComponents pca =
                x.pca(Math.min(COMPONENTS, Math.min(x.shape().size(0), x.shape().size(1))));

        IO.println("singular values: " + Pca.firstFive(pca.singularValues(), "%.2f"));
        IO.println("explained variance: "
                + Pca.firstFive(pca.explainedVarianceRatio().multiply(100), "%.1f%%"));
    }
}
