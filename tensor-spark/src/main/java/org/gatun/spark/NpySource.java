package org.gatun.spark;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.LongUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;
import org.gatun.io.Npy;
import org.gatun.io.ReadOptions;
import org.gatun.io.TensorFormatException;
import org.gatun.io.bytes.Input;
import org.gatun.io.bytes.TensorBytes;
import org.gatun.io.npy.NpyHeader;
import org.gatun.tensor.DType;
import org.gatun.tensor.Index;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Shape;
import org.gatun.tensor.Tensor;
import scala.Tuple2;

/** A {@code .npy} file on any Hadoop file system, from which executors read ranges of rows. */
record NpySource(String location, RowType type, long rows, long dataOffset, boolean bigEndian, boolean fortranOrder)
        implements Serializable {
    private static final Pattern NUMBER = Pattern.compile("\\d+");

    /** Reads the header of a file, or of each shard in a directory, and plans the blocks. */
    static DistributedTensor read(JavaSparkContext spark, String location, LongUnaryOperator rowsForRowSize)
            throws IOException {
        List<NpySource> sources = new ArrayList<>();
        for (FileStatus file : files(new Path(location), spark.hadoopConfiguration())) {
            sources.add(open(file, spark.hadoopConfiguration()));
        }
        NpySource first = sources.getFirst();
        long blockRows = rowsForRowSize.applyAsLong(first.type.size());
        // A token is the number of a shard, a first row and a count: Spark's Kryo serializer cannot carry records.
        List<Tuple2<Long, long[]>> tokens = new ArrayList<>();
        long rows = 0;
        for (int shard = 0; shard < sources.size(); shard++) {
            NpySource source = sources.get(shard);
            if (!source.type.matches(first.type)) {
                throw new TensorFormatException(
                        "%s holds %s, but %s holds %s; keep only the shards of one tensor in the directory"
                                .formatted(source.location, source.type, first.location, first.type));
            }
            for (long from = 0, count; from < source.rows; from += count) {
                count = Math.min(blockRows, source.rows - from);
                tokens.add(new Tuple2<>(count, new long[] {shard, from, count}));
            }
            rows += source.rows;
        }
        if (rows == 0) tokens.add(new Tuple2<>(0L, new long[3]));
        Broadcast<SerializableConfiguration> hadoop =
                spark.broadcast(new SerializableConfiguration(spark.hadoopConfiguration()));
        RowBlocks<long[]> blocks =
                RowBlocks.of(spark, tokens, token -> sources.get((int) token[0]).load(token[1], token[2], hadoop));
        return new DistributedTensor(blocks, first.type, rows);
    }

    private static List<FileStatus> files(Path path, Configuration hadoop) throws IOException {
        FileSystem system = path.getFileSystem(hadoop);
        FileStatus status = system.getFileStatus(path);
        if (!status.isDirectory()) return List.of(status);
        List<FileStatus> shards = Arrays.stream(system.listStatus(path))
                .filter(file -> file.isFile() && file.getPath().getName().matches("[^._].*\\.npy"))
                .sorted(Comparator.comparing(
                        file -> withPaddedNumbers(file.getPath().getName())))
                .toList();
        if (shards.isEmpty()) {
            throw new FileNotFoundException(
                    "readNpy: " + path + " holds no .npy file; pass a file or a directory of shards");
        }
        return shards;
    }

    private static String withPaddedNumbers(String name) {
        return NUMBER.matcher(name)
                        .replaceAll(number -> "%20s".formatted(number.group()).replace(' ', '0'))
                + name;
    }

    private static NpySource open(FileStatus file, Configuration hadoop) throws IOException {
        String location = file.getPath().toString();
        try (InputStream stream = file.getPath().getFileSystem(hadoop).open(file.getPath())) {
            Input input = Input.member(location, stream, file.getLen(), ReadOptions.defaults());
            NpyHeader header = NpyHeader.read(input);
            if (header.shape().ndim() == 0 || header.dtype() == DType.STRING) {
                throw input.error("%s %s cannot be split by row; store numbers with at least one axis"
                        .formatted(header.dtype(), header.shape()));
            }
            input.require(
                    TensorBytes.size(
                            input, header.shape().toArray(), header.dtype().byteSize()),
                    "the data");
            RowType type = RowType.of(header.dtype(), header.shape());
            return new NpySource(
                    location,
                    type,
                    header.shape().size(0),
                    input.position(),
                    header.order() == ByteOrder.BIG_ENDIAN,
                    header.fortranOrder());
        }
    }

    private Tensor load(long from, long count, Broadcast<SerializableConfiguration> hadoop) throws IOException {
        Path path = new Path(location);
        if ("file".equals(path.toUri().getScheme()) && order() == ByteOrder.nativeOrder()) {
            Tensor whole = Npy.map(java.nio.file.Path.of(path.toUri()));
            if (whole.ndim() == 0 || whole.size(0) != rows || !type.matches(RowType.of(whole))) {
                throw new TensorFormatException("%s now holds %s %s instead of %d %s; read it again"
                        .formatted(location, whole.dtype(), whole.shape(), rows, type));
            }
            return whole.slice(Index.range(from, from + count));
        }
        try (FSDataInputStream stream =
                path.getFileSystem(hadoop.value().value()).open(path)) {
            if (!fortranOrder) return elements(stream, from * type.size(), type.withRows(count));
            long[] shape = type.withRows(count);
            Tensor block = Tensor.zeros(
                    type.dtype(),
                    IntStream.range(0, shape.length)
                            .mapToLong(axis -> shape[shape.length - 1 - axis])
                            .toArray());
            Tensor columns = block.view(type.size(), count);
            for (long column = 0; column < type.size(); column++) {
                try (Scope _ = Scope.open()) {
                    columns.select(0, column).copyFrom(elements(stream, column * rows + from, count));
                }
            }
            return block.transpose();
        }
    }

    private Tensor elements(FSDataInputStream stream, long first, long... shape) throws IOException {
        long bytes = Shape.of(shape).size() * type.dtype().byteSize();
        if (bytes > 0) stream.seek(dataOffset + first * type.dtype().byteSize());
        return TensorBytes.read(
                Input.member(location, stream, bytes, ReadOptions.defaults()), type.dtype(), shape, order());
    }

    private ByteOrder order() {
        return bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    }
}
