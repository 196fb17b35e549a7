package org.gatun.spark;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.StorageLevel;
import org.gatun.linalg.Linalg;
import org.gatun.linalg.Svd;
import org.gatun.tensor.Axes;
import org.gatun.tensor.DType;
import org.gatun.tensor.Index;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Shape;
import org.gatun.tensor.Tensor;
import scala.Tuple2;

/**
 * An immutable tensor that is split along its first axis into blocks of rows, which Spark's executors compute on demand.
 * Each block lives off-heap, in a scope that is closed before its task moves on. A method that returns a local
 * {@link Tensor} runs a job, and its result belongs to the caller's scope.
 *
 * {@snippet :
 * DistributedTensor x = DistributedTensor.readNpy(spark, "hdfs:///data/x.npy");
 * PrincipalComponents pca = x.pca(50);
 * pca.transform(x).writeNpy("hdfs:///data/scores");
 * }
 */
public final class DistributedTensor {
    static final long UNCOUNTED = -1;

    private final RowBlocks<?> blocks;
    private final RowType type;
    private final boolean persisted;
    private volatile long rows;

    DistributedTensor(RowBlocks<?> blocks, RowType type, long rows) {
        this(blocks, type, rows, false);
    }

    private DistributedTensor(RowBlocks<?> blocks, RowType type, long rows, boolean persisted) {
        this.blocks = blocks;
        this.type = type;
        this.rows = rows;
        this.persisted = persisted;
    }

    /**
     * Opens a {@code .npy} file, or a directory of shards in the natural order of their names, at a Hadoop path that
     * every executor can read. The driver reads only headers. A block has about four million elements.
     */
    public static DistributedTensor readNpy(SparkSession spark, String path) throws IOException {
        return NpySource.read(context(spark), path, RowBlocks::defaultRows);
    }

    /** Opens a {@code .npy} file or a directory of shards in blocks of at most {@code blockRows} rows. */
    public static DistributedTensor readNpy(SparkSession spark, String path, long blockRows) throws IOException {
        RowBlocks.requireBlockRows("readNpy", blockRows);
        return NpySource.read(context(spark), path, _ -> blockRows);
    }

    /** Returns the matrix whose rows are the arrays in {@code column}, which must be equally long and free of nulls. */
    public static DistributedTensor fromDataset(Dataset<?> dataset, String column) {
        return ArrayColumn.read(dataset, column, RowBlocks::defaultRows);
    }

    /** Returns the matrix of an array column in blocks of at most {@code blockRows} rows. */
    public static DistributedTensor fromDataset(Dataset<?> dataset, String column, long blockRows) {
        RowBlocks.requireBlockRows("fromDataset", blockRows);
        return ArrayColumn.read(dataset, column, _ -> blockRows);
    }

    /** Distributes a copy of a small local tensor, which stays on the driver's heap, in blocks of {@code blockRows}. */
    public static DistributedTensor of(SparkSession spark, Tensor local, long blockRows) {
        RowBlocks.requireBlockRows("of", blockRows);
        if (local.ndim() == 0) {
            throw new IllegalArgumentException("of: a 0-d tensor has no rows to distribute; reshape it to a vector");
        }
        List<Tuple2<Long, byte[]>> tokens = new ArrayList<>();
        long from = 0;
        do {
            long count = Math.min(blockRows, local.size(0) - from);
            tokens.add(new Tuple2<>(count, Wire.pack(local.slice(Index.range(from, from + count)))));
            from += count;
        } while (from < local.size(0));
        return new DistributedTensor(RowBlocks.of(context(spark), tokens, Wire::unpack), RowType.of(local), from);
    }

    /** Returns the element type. */
    public DType dtype() {
        return type.dtype();
    }

    /** Returns the shape; for a tensor that comes from a Dataset, the first call runs a job to count the rows. */
    public Shape shape() {
        if (rows == UNCOUNTED) {
            long[] starts = blocks.partitionStarts();
            rows = starts[starts.length - 1];
        }
        return Shape.of(type.withRows(rows));
    }

    /**
     * Applies {@code function} to each block. It must keep the number of rows and give the same dtype and row shape
     * for every block; it runs on the first block at once to find them.
     *
     * {@snippet :
     * DistributedTensor norms = x.map(block -> block.square().sum(1).sqrt());
     * }
     */
    public DistributedTensor map(BlockFunction function) {
        Objects.requireNonNull(function, "function");
        RowBlocks<?> mapped = blocks.map(block -> withSameRows(block, function.apply(block)));
        Tensor probe =
                Wire.unpack(mapped.read(block -> Wire.pack(block.slice(":0"))).first());
        RowType first = RowType.of(probe);
        return new DistributedTensor(mapped.map(block -> ofType(first, block)), first, rows);
    }

    /** Applies {@code operator} to each block and a whole copy of {@code operand}, which Spark broadcasts once. */
    public DistributedTensor map(Tensor operand, BlockOperator operator) {
        Objects.requireNonNull(operator, "operator");
        Broadcast<byte[]> shared = share(operand);
        return map(block -> operator.apply(block, Wire.unpack(shared.value())));
    }

    /** Returns the elements cast to {@code dtype}. */
    public DistributedTensor astype(DType dtype) {
        return transform(block -> block.astype(dtype));
    }

    /** Returns the sum with a local tensor, which is broadcast. */
    public DistributedTensor add(Tensor other) {
        return broadcasting("add", other, Tensor::add);
    }

    /** Returns the sum with an integer. */
    public DistributedTensor add(long other) {
        return transform(block -> block.add(other));
    }

    /** Returns the sum with a number. */
    public DistributedTensor add(double other) {
        return transform(block -> block.add(other));
    }

    /** Returns this tensor less a local tensor, which is broadcast. */
    public DistributedTensor subtract(Tensor other) {
        return broadcasting("subtract", other, Tensor::subtract);
    }

    /** Returns this tensor less an integer. */
    public DistributedTensor subtract(long other) {
        return transform(block -> block.subtract(other));
    }

    /** Returns this tensor less a number. */
    public DistributedTensor subtract(double other) {
        return transform(block -> block.subtract(other));
    }

    /** Returns the elementwise product with a local tensor, which is broadcast. */
    public DistributedTensor multiply(Tensor other) {
        return broadcasting("multiply", other, Tensor::multiply);
    }

    /** Returns the elementwise product with an integer. */
    public DistributedTensor multiply(long other) {
        return transform(block -> block.multiply(other));
    }

    /** Returns the elementwise product with a number. */
    public DistributedTensor multiply(double other) {
        return transform(block -> block.multiply(other));
    }

    /** Returns the quotient by a local tensor, which is broadcast. */
    public DistributedTensor divide(Tensor other) {
        return broadcasting("divide", other, Tensor::divide);
    }

    /** Returns the quotient by an integer. */
    public DistributedTensor divide(long other) {
        return transform(block -> block.divide(other));
    }

    /** Returns the quotient by a number. */
    public DistributedTensor divide(double other) {
        return transform(block -> block.divide(other));
    }

    /** Returns the product of this matrix, or stack of matrices, with a local matrix or vector. */
    public DistributedTensor matmul(Tensor right) {
        if (type.shape().length == 0 || right.ndim() > 2) {
            throw new IllegalArgumentException(
                    "matmul: %s times %s would mix rows of different blocks; multiply a distributed matrix by a local matrix or vector"
                            .formatted(type, right.shape()));
        }
        Broadcast<byte[]> shared = share(right);
        return transform(block -> Linalg.matmul(block, Wire.unpack(shared.value())));
    }

    /** Returns the sum along {@code axes}, which must include axis 0, or of all elements if none is given. */
    public Tensor sum(int... axes) {
        return Reductions.sum(blocks, type, axes);
    }

    /** Returns the mean along {@code axes}, which must include axis 0, or of all elements if none is given. */
    public Tensor mean(int... axes) {
        return Reductions.mean(blocks, type, axes);
    }

    /** Returns the smallest element along {@code axes}, which must include axis 0, or of all elements if none is given. */
    public Tensor min(int... axes) {
        return Reductions.extreme(blocks, type, axes, false);
    }

    /** Returns the largest element along {@code axes}, which must include axis 0, or of all elements if none is given. */
    public Tensor max(int... axes) {
        return Reductions.extreme(blocks, type, axes, true);
    }

    /** Returns the population variance along {@code axes}, which must include axis 0, or of all elements. */
    public Tensor var(int... axes) {
        return var(Axes.of(axes), 0);
    }

    /** Returns the variance along {@code axes}, dividing by the count less {@code correction}. */
    public Tensor var(Axes axes, double correction) {
        return Reductions.variance(blocks, type, axes, correction, false);
    }

    /** Returns the population standard deviation along {@code axes}, which must include axis 0, or of all elements. */
    public Tensor std(int... axes) {
        return std(Axes.of(axes), 0);
    }

    /** Returns the standard deviation along {@code axes}, dividing by the count less {@code correction}. */
    public Tensor std(Axes axes, double correction) {
        return Reductions.variance(blocks, type, axes, correction, true);
    }

    /** Returns the product of this matrix's transpose with itself, accumulated in double precision. */
    public Tensor gram() {
        return Covariance.gram(blocks, factorType("gram"), type.size());
    }

    /** Returns the thin QR decomposition of this matrix, whose columns must be few enough for R to fit one task. */
    public DistributedQr qr() {
        return TallSkinnyQr.of(blocks, new RowType(factorType("qr"), type.shape()), rows);
    }

    /** Returns the thin singular value decomposition of this matrix, as accurate as a local one. */
    public DistributedSvd svd() {
        factorType("svd");
        try (Scope scope = Scope.open()) {
            DistributedQr qr = qr();
            Svd svd = Linalg.svd(qr.r());
            return new DistributedSvd(qr.q().matmul(svd.u()), scope.keep(svd.s()), scope.keep(svd.vh()));
        }
    }

    /**
     * Returns the first principal {@code components} of the rows, from their covariance in one pass. Singular values
     * below about 1e-7 of the largest are lost to rounding; {@code subtract(mean(0)).svd()} resolves them.
     */
    public PrincipalComponents pca(long components) {
        DType dtype = factorType("pca");
        if (components < 1 || components > type.size()) {
            throw new IllegalArgumentException(
                    "pca: cannot find %d components in %s; ask for 1 to %d".formatted(components, type, type.size()));
        }
        return Covariance.pca(blocks, dtype, type.size(), components);
    }

    /** Returns an equal tensor whose blocks Spark stores at {@code level} when they are first computed. */
    public DistributedTensor persist(StorageLevel level) {
        return new DistributedTensor(blocks.persist(level), type, rows, true);
    }

    /** Drops the stored blocks of a tensor that {@link #persist} returned, which stays usable; on others it does nothing. */
    public void unpersist() {
        if (persisted) blocks.tokens().unpersist(false);
    }

    /** Gathers the whole tensor on the driver, in as many jobs as Spark's limit on the size of a result calls for. */
    public Tensor toLocal() {
        long[] shape = shape().toArray();
        return Scope.compute(() -> {
            Tensor whole = Tensor.zeros(dtype(), shape);
            long from = 0;
            for (Iterator<byte[]> pieces = fetch(shape[0]); pieces.hasNext(); ) {
                try (Scope _ = Scope.open()) {
                    Tensor block = Pieces.read(pieces).getFirst();
                    if (from + block.size(0) <= shape[0]) {
                        whole.slice(Index.range(from, from + block.size(0))).copyFrom(block);
                    }
                    from += block.size(0);
                }
            }
            if (from != shape[0]) {
                throw new IllegalStateException(
                        "toLocal: %d rows came where %d were counted; persist a source that changes between jobs"
                                .formatted(from, shape[0]));
            }
            return whole;
        });
    }

    /** Returns this matrix as a Dataset of one array column; unsigned and 16-bit floating types are widened. */
    public Dataset<Row> toDataset(SparkSession spark, String column) {
        requireMatrix("toDataset");
        return ArrayColumn.write(spark, blocks, type, column);
    }

    /** Writes a {@code .npy} shard for each block into a new directory, which {@link #readNpy} reads back. */
    public void writeNpy(String directory) throws IOException {
        NpyShards.write(blocks, directory);
    }

    /** Returns the dtype and shape, without running a job. */
    @Override
    public String toString() {
        return "DistributedTensor of " + (rows == UNCOUNTED ? "" : rows + " ") + type;
    }

    private Iterator<byte[]> fetch(long rowCount) {
        JavaRDD<byte[]> pieces = blocks.pieces();
        long rowBytes = type.size() * Wire.elementBytes(dtype());
        if (rowCount * rowBytes <= Results.budget(pieces)) return pieces.toLocalIterator();
        long[] starts = blocks.partitionStarts();
        long[] bytes = new long[starts.length - 1];
        Arrays.setAll(bytes, partition -> (starts[partition + 1] - starts[partition]) * rowBytes);
        return Results.fetch(pieces, bytes);
    }

    /** Maps by one of the library's own functions, which is safe to try on the driver without any rows. */
    private DistributedTensor transform(BlockFunction function) {
        try (Scope _ = Scope.open()) {
            return new DistributedTensor(blocks.map(function), RowType.of(function.apply(type.emptyBlock())), rows);
        }
    }

    private DistributedTensor broadcasting(String operation, Tensor other, BlockOperator operator) {
        int ndim = type.shape().length + 1;
        boolean byRow = other.ndim() == ndim && other.size(0) != 1;
        if (other.ndim() > ndim || (byRow && other.size(0) != shape().size(0))) {
            throw new IllegalArgumentException(
                    "%s: %s does not broadcast along the rows of %s; give it one row or as many, and no more axes"
                            .formatted(operation, other.shape(), shape()));
        }
        Broadcast<byte[]> shared = share(other);
        if (!byRow) return transform(block -> operator.apply(block, Wire.unpack(shared.value())));
        try (Scope _ = Scope.open()) {
            RowType result = RowType.of(operator.apply(type.emptyBlock(), other.slice(":0")));
            RowBlocks<?> combined = blocks.zip(
                    blocks.firstRows(),
                    (block, first) -> operator.apply(
                            block, Wire.unpack(shared.value()).slice(Index.range(first, first + block.size(0)))));
            return new DistributedTensor(combined, result, rows);
        }
    }

    private Broadcast<byte[]> share(Tensor operand) {
        return blocks.spark().broadcast(Wire.pack(operand));
    }

    private DType factorType(String operation) {
        requireMatrix(operation);
        if (dtype().isComplex() || dtype() == DType.STRING) {
            throw new IllegalArgumentException(operation + ": " + dtype() + " is not supported; pass a real matrix");
        }
        return dtype().isFloating() && dtype() != DType.FLOAT64 ? DType.FLOAT32 : DType.FLOAT64;
    }

    private void requireMatrix(String operation) {
        if (type.shape().length != 1) {
            throw new IllegalArgumentException(
                    operation + ": " + type + " do not form a matrix; reshape each block to two axes with map");
        }
    }

    private static Tensor withSameRows(Tensor block, Tensor result) {
        if (result.ndim() == 0 || result.size(0) != block.size(0)) {
            throw new IllegalArgumentException("map: the function turned a block of %s into %s; keep the number of rows"
                    .formatted(block.shape(), result.shape()));
        }
        return result;
    }

    private static Tensor ofType(RowType expected, Tensor block) {
        if (!expected.matches(RowType.of(block))) {
            throw new IllegalArgumentException(
                    "map: the function gave %s for the first block and %s for another; return the same for all"
                            .formatted(expected, RowType.of(block)));
        }
        return block;
    }

    private static JavaSparkContext context(SparkSession spark) {
        return JavaSparkContext.fromSparkContext(spark.sparkContext());
    }
}
