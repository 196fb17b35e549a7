package org.gatun.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.gatun.testing.TensorAssert.assertThatTensor;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.StorageLevel;
import org.gatun.io.Npy;
import org.gatun.io.TensorFormatException;
import org.gatun.linalg.Linalg;
import org.gatun.linalg.Svd;
import org.gatun.tensor.Axes;
import org.gatun.tensor.DType;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Shape;
import org.gatun.tensor.Tensor;
import org.gatun.testing.NumPy;
import org.gatun.testing.Project;
import org.gatun.testing.RandomTensors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** One class, because starting the cluster takes longer than most of its tests. */
@Timeout(value = 5, unit = TimeUnit.MINUTES)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class DistributedTensorTest {
    private static final double TOLERANCE = 1e-12;

    @TempDir
    static Path directory;

    private static LoopbackCluster cluster;
    private static SparkSession spark;
    private static Tensor local;
    private static DistributedTensor x;

    @BeforeAll
    static void start() throws IOException, InterruptedException {
        // Kryo is the stricter serializer, and ten partitions give the trees two levels. The limits on a result and
        // on a task are small, so that small matrices pass them.
        SparkConf settings = new SparkConf()
                .set("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
                .set("spark.driver.maxResultSize", "1m")
                .set("spark.rpc.message.maxSize", "1")
                .set("spark.default.parallelism", "10")
                .set("spark.hadoop.fs.streamed.impl", StreamedFileSystem.class.getName());
        cluster = new LoopbackCluster(Files.createDirectory(directory.resolve("cluster")), settings);
        cluster.startExecutors(2);
        spark = cluster.spark();
        local = new RandomTensors(1)
                .values(DType.FLOAT64, 203, 6)
                .multiply(Tensor.of(1, 2, 3, 4, 5, 6))
                .add(3);
        x = DistributedTensor.readNpy(spark, save("x.npy", local), 10);
    }

    @AfterAll
    static void stop() {
        if (cluster != null) cluster.close();
    }

    private static String save(String name, Tensor t) throws IOException {
        Files.createDirectories(directory.resolve(name).getParent());
        Npy.write(directory.resolve(name), t);
        return directory.resolve(name).toString();
    }

    private static void assertClose(Tensor actual, Tensor expected) {
        assertThatTensor(actual).isCloseTo(expected, TOLERANCE, TOLERANCE);
    }

    @Test
    void blocksAreComputedInOtherProcessesThatKeepNoMemory() {
        x.gram();
        x.qr().q().sum();
        Tensor facts = x.map(block -> Tensor.of(ProcessHandle.current().pid()).broadcastTo(block.size(0)))
                .toLocal();
        assertThat(facts.toLongArray())
                .hasSize(203)
                .doesNotContain(ProcessHandle.current().pid());
        List<Long> liveBytes = JavaSparkContext.fromSparkContext(spark.sparkContext())
                .parallelize(Collections.nCopies(8, 0), 8)
                .map(_ -> Scope.totalLiveBytes())
                .collect();
        assertThat(liveBytes).containsOnly(0L);
    }

    @Test
    void elementwiseChainsBroadcastAlongColumnsAndRows() {
        Tensor columns = Tensor.arange(6);
        Tensor rows = Tensor.arange(1, 204).reshape(203, 1);
        DistributedTensor result =
                x.subtract(columns).divide(rows).multiply(2).add(0.5).map(columns, Tensor::maximum);
        assertThat(result.shape()).isEqualTo(Shape.of(203, 6));
        assertThatTensor(result.toLocal())
                .isExactly(local.subtract(columns)
                        .divide(rows)
                        .multiply(2)
                        .add(0.5)
                        .maximum(columns));
    }

    @Test
    void reductionsMatchLocalOnes() {
        assertClose(x.sum(), local.sum());
        assertClose(x.mean(0), local.mean(0));
        assertClose(x.var(), local.var());
        assertClose(x.std(Axes.keep(-2), 1), local.std(Axes.keep(0), 1));
        assertThatTensor(x.min(0)).isExactly(local.min(0));
        assertThatTensor(x.max(0, 1)).isExactly(local.max());
    }

    @Test
    void integersSumExactlyAndVarianceSurvivesALargeMean() {
        Tensor integers = Tensor.arange(40).add(1L << 55);
        assertThatTensor(DistributedTensor.of(spark, integers, 15).sum()).isExactly(integers.sum());
        DistributedTensor offset = DistributedTensor.of(spark, Tensor.arange(41).add(1e9), 15);
        assertThat(offset.var().getDouble()).isCloseTo((41 * 41 - 1) / 12.0, within(1e-6));
    }

    @Test
    void productsMatchLocalOnes() {
        Tensor right = new RandomTensors(2).values(DType.FLOAT64, 6, 2);
        assertClose(x.matmul(right).toLocal(), Linalg.matmul(local, right));
        assertClose(x.gram(), Linalg.matmul(local.transpose(), local));
    }

    @Test
    void qStaysOrthogonalForASingularMatrixInBlocksShorterThanItsWidth() {
        Tensor singular = Tensor.concat(1, local.slice(":50, :1"), local.slice(":50"));
        DistributedQr qr = DistributedTensor.of(spark, singular, 4).qr();
        Tensor q = qr.q().toLocal();
        assertClose(Linalg.matmul(q.transpose(), q), Tensor.eye(DType.FLOAT64, 7));
        assertClose(Linalg.matmul(q, qr.r()), singular);
        assertClose(qr.r(), qr.r().triu());
        assertThat(qr.r().diagonal().min().getDouble()).isNotNegative();
    }

    @Test
    void svdMatchesTheLocalOneAndRebuildsTheMatrix() {
        DistributedSvd svd = x.svd();
        assertClose(svd.s(), Linalg.svd(local).s());
        assertClose(svd.u().multiply(svd.s()).matmul(svd.vh()).toLocal(), local);
    }

    @Test
    void pcaMatchesTheSvdOfTheCentredMatrix() {
        Tensor centred = local.subtract(local.mean(0));
        Svd svd = Linalg.svd(centred);
        Tensor squares = svd.s().square();
        PrincipalComponents pca = x.pca(3);
        assertClose(pca.singularValues(), svd.s().slice(":3"));
        assertClose(pca.components().abs(), svd.vh().slice(":3").abs());
        assertClose(pca.components().max(1), pca.components().abs().max(1));
        assertClose(pca.explainedVariance(), squares.slice(":3").divide(202));
        assertClose(pca.explainedVarianceRatio(), squares.slice(":3").divide(squares.sum()));
        assertClose(
                pca.transform(x).toLocal(),
                Linalg.matmul(centred, pca.components().transpose()));
    }

    @Test
    void matricesLargerThanSparksLimitOnAResultReachTheDriver() throws IOException {
        Tensor wide = new RandomTensors(3).values(DType.FLOAT64, 500, 400);
        DistributedTensor y = DistributedTensor.readNpy(spark, save("wide.npy", wide), 450);
        assertThatTensor(y.toLocal()).isExactly(wide);
        assertThatTensor(y.gram()).isCloseTo(Linalg.matmul(wide.transpose(), wide), 1e-12, 1e-10);
        assertClose(
                y.pca(3).singularValues(),
                Linalg.svd(wide.subtract(wide.mean(0))).s().slice(":3"));
        DistributedQr qr = y.qr();
        assertClose(qr.q().matmul(qr.r()).toLocal(), wide);
    }

    @Test
    void reductionsOfRowsLongerThanSparksLimitOnAResultReachTheDriver() throws IOException {
        Tensor flat = new RandomTensors(4).values(DType.FLOAT64, 3, 150_000);
        DistributedTensor y = DistributedTensor.readNpy(spark, save("flat.npy", flat), 1);
        assertThatTensor(y.max(0)).isExactly(flat.max(0));
        assertClose(y.var(0), flat.var(0));
    }

    /** With its two bytes of framing and its header of 128, the second block fills two pieces exactly. */
    @Test
    void blocksThatEndAroundTheEndOfAPieceStayApart() throws IOException {
        Tensor bytes = new RandomTensors(5).values(DType.UINT8, 3 * ((1 << 18) - 130));
        for (int shard = 0, from = 0; shard < 3; shard++) {
            int to = from + (1 << 18) - 131 + shard;
            save("pieces/" + shard + ".npy", bytes.slice(from + ":" + to));
            from = to;
        }
        assertThatTensor(DistributedTensor.readNpy(
                                spark, directory.resolve("pieces").toString())
                        .toLocal())
                .isExactly(bytes);
    }

    /** Version 0.1.0 wrote the directory, in blocks of two rows. Never rewrite it. */
    @Test
    void shardsOfTheFirstReleaseOpenWhole() throws IOException {
        Path stored = Project.root().resolve("tensor-spark/src/test/resources/shards-0.1.0");
        assertThatTensor(DistributedTensor.readNpy(spark, stored.toString()).toLocal())
                .isExactly(Tensor.arange(15).reshape(5, 3).astype(DType.FLOAT32));
    }

    @Test
    void shardsRoundTripAndNeverOverwrite() throws IOException {
        String shards = directory.resolve("with space").toString();
        x.astype(DType.FLOAT32).writeNpy(shards);
        assertThatIOException().isThrownBy(() -> x.writeNpy(shards));
        assertThatTensor(DistributedTensor.readNpy(spark, shards).toLocal()).isExactly(local.astype(DType.FLOAT32));
    }

    @Test
    void shardsAreReadInTheOrderOfTheirNumbers() throws IOException {
        save("numbered/10.npy", Tensor.arange(3, 5));
        save("numbered/9.npy", Tensor.arange(0));
        save("numbered/2.npy", Tensor.arange(3));
        String numbered = directory.resolve("numbered").toString();
        assertThatTensor(DistributedTensor.readNpy(spark, numbered).toLocal()).isExactly(Tensor.arange(5));
        save("numbered/11.npy", local);
        assertThatIOException()
                .isThrownBy(() -> DistributedTensor.readNpy(spark, numbered))
                .withMessageContaining("11.npy");
    }

    @Test
    void rowRangesAreReadInEveryLayoutFromMappedAndStreamedFiles() throws IOException {
        Tensor cube = Tensor.arange(60).reshape(5, 3, 4);
        Path file = directory.resolve("cube.npy");
        for (String stored : List.of("b", "np.asfortranarray(b)", "b.astype('>i8')")) {
            NumPy.run("np.save(a, " + stored + ")", file, cube);
            for (String scheme : List.of("file://", "streamed://")) {
                assertThatTensor(DistributedTensor.readNpy(spark, scheme + file, 3)
                                .toLocal())
                        .isExactly(cube);
            }
        }
    }

    @Test
    void datasetsRoundTripEvenWithEmptyPartitions() {
        Dataset<Row> rows = x.astype(DType.FLOAT32).toDataset(spark, "v");
        assertThat(rows.schema().simpleString()).isEqualTo("struct<v:array<float>>");
        assertThatTensor(DistributedTensor.fromDataset(rows, "v", 7).toLocal()).isExactly(local.astype(DType.FLOAT32));
        DistributedTensor sparse = DistributedTensor.fromDataset(
                spark.range(0, 40, 1, 10).where("id > 35").selectExpr("array(id, 1) v"), "v");
        assertThatTensor(sparse.sum(0)).hasValues(150, 4);
        assertClose(sparse.qr().q().gram(), Tensor.eye(DType.FLOAT64, 2));
    }

    @Test
    void aPersistedTensorOutlivesItsFile() throws IOException {
        Path file = Path.of(save("passing.npy", local));
        DistributedTensor kept = DistributedTensor.readNpy(spark, file.toString())
                .astype(DType.BFLOAT16)
                .persist(StorageLevel.MEMORY_ONLY());
        kept.max();
        Files.delete(file);
        assertThatTensor(kept.toLocal()).isExactly(local.astype(DType.BFLOAT16));
        kept.unpersist();
        assertThat(spark.sparkContext().getPersistentRDDs().isEmpty()).isTrue();
    }

    @Test
    void aTensorWithoutRowsKeepsItsType() throws IOException {
        DistributedTensor empty = DistributedTensor.readNpy(spark, save("empty.npy", local.slice(":0")));
        assertThatTensor(empty.map(Tensor::exp).toLocal()).hasShape(0, 6);
        assertThatTensor(empty.sum(0)).isExactly(Tensor.zeros(DType.FLOAT64, 6));
    }

    @Test
    void badArgumentsAreRefusedOnTheDriver() throws IOException {
        assertThatIllegalArgumentException().isThrownBy(() -> x.sum(1)).withMessageContaining("inside map");
        assertThatIllegalArgumentException().isThrownBy(() -> x.max(0, 2)).withMessageStartingWith("max:");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> x.add(Tensor.arange(5)))
                .withMessageStartingWith("add:");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> x.add(local.slice(":10")))
                .withMessageContaining("[203, 6]");
        assertThatIllegalArgumentException().isThrownBy(() -> x.matmul(local)).withMessageStartingWith("matmul:");
        assertThatIllegalArgumentException().isThrownBy(() -> x.pca(7)).withMessageContaining("1 to 6");
        assertThatIllegalArgumentException().isThrownBy(() -> DistributedTensor.fromDataset(spark.range(1), "id"));
        Path cut = Path.of(save("cut.npy", local));
        Files.write(cut, Arrays.copyOf(Files.readAllBytes(cut), 1000));
        assertThatExceptionOfType(TensorFormatException.class)
                .isThrownBy(() -> DistributedTensor.readNpy(spark, cut.toString()));
    }

    @Test
    void badBlocksFailTheJobWithTheReason() {
        assertThatThrownBy(() -> x.map(block -> block.sum(0))).hasMessageContaining("keep the number of rows");
        assertThatThrownBy(() ->
                        x.map(block -> Linalg.matmul(block, block.transpose())).sum())
                .hasMessageContaining("for another");
        assertThatThrownBy(() -> sumOfColumn("sequence(0, id)")).hasMessageContaining("arrays of 1 and of 2");
        assertThatThrownBy(() -> sumOfColumn("array(nullif(id, 1))")).hasMessageContaining("a null at position 0");
    }

    private static Tensor sumOfColumn(String expression) {
        return DistributedTensor.fromDataset(spark.range(0, 2, 1, 1).selectExpr(expression + " v"), "v")
                .sum();
    }

    @Test
    @Order(Integer.MAX_VALUE)
    void resultsAreIdenticalWhenAnExecutorDiesMidJob() throws IOException, InterruptedException {
        PrincipalComponents pca = x.pca(3);
        assertThatTensor(dyingOnce("pca").pca(3).components()).isExactly(pca.components());
        assertThat(cluster.liveExecutors()).isEqualTo(1);

        cluster.startExecutors(1);
        String shards = directory.resolve("retried").toString();
        dyingOnce("write").writeNpy(shards);
        assertThat(cluster.liveExecutors()).isEqualTo(1);
        assertThatTensor(DistributedTensor.readNpy(spark, shards).toLocal()).isExactly(local);
    }

    /** Halts the executor that first meets the last block, when it has output of earlier tasks to lose. */
    private static DistributedTensor dyingOnce(String name) throws IOException {
        File fuse = Files.createFile(directory.resolve(name + ".fuse")).toFile();
        return x.map(block -> {
            if (block.size(0) == 3 && fuse.delete()) Runtime.getRuntime().halt(1);
            return block;
        });
    }
}
