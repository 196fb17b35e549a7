package org.gatun.spark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.LongUnaryOperator;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.util.ArrayData;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import scala.Tuple2;

/** The element types of Spark array columns, and the conversions between such a column and a matrix. */
enum ArrayColumn {
    BOOLEAN(DType.BOOL, DataTypes.BooleanType, boolean[][].class),
    BYTE(DType.INT8, DataTypes.ByteType, byte[][].class),
    SHORT(DType.INT16, DataTypes.ShortType, short[][].class),
    INT(DType.INT32, DataTypes.IntegerType, int[][].class),
    LONG(DType.INT64, DataTypes.LongType, long[][].class),
    FLOAT(DType.FLOAT32, DataTypes.FloatType, float[][].class),
    DOUBLE(DType.FLOAT64, DataTypes.DoubleType, double[][].class);

    private final DType dtype;

    @SuppressWarnings("ImmutableEnumChecker") // Spark's primitive types are stateless singletons.
    private final DataType sqlType;

    private final Class<? extends Object[]> matrixClass;

    ArrayColumn(DType dtype, DataType sqlType, Class<? extends Object[]> matrixClass) {
        this.dtype = dtype;
        this.sqlType = sqlType;
        this.matrixClass = matrixClass;
    }

    static DistributedTensor read(Dataset<?> dataset, String column, LongUnaryOperator rowsForRowSize) {
        Dataset<Row> selected = dataset.select(column);
        DataType actual = selected.schema().fields()[0].dataType();
        ArrayColumn kind = Arrays.stream(values())
                .filter(candidate ->
                        actual instanceof ArrayType array && array.elementType().equals(candidate.sqlType))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "fromDataset: column %s has type %s; cast it to an array of booleans, integers or floats"
                                .formatted(column, actual.simpleString())));
        // Spark's internal rows hold primitive arrays, where a Row would box every element.
        JavaRDD<InternalRow> rows = selected.queryExecution().toRdd().toJavaRDD();
        List<Integer> first = rows.map(
                        row -> row.isNullAt(0) ? -1 : row.getArray(0).numElements())
                .take(1);
        if (first.isEmpty() || first.getFirst() < 0) {
            throw new IllegalArgumentException(
                    "fromDataset: column %s has no first array to give the row length; filter out nulls and check for an empty Dataset"
                            .formatted(column));
        }
        int width = first.getFirst();
        long blockRows = rowsForRowSize.applyAsLong(width);
        JavaRDD<Tuple2<Long, Object[]>> tokens = rows.mapPartitions(source -> new Iterator<>() {
            @Override
            public boolean hasNext() {
                return source.hasNext();
            }

            @Override
            public Tuple2<Long, Object[]> next() {
                List<Object> block = new ArrayList<>();
                do {
                    block.add(kind.toJavaArray(checked(source.next(), column, width)));
                } while (block.size() < blockRows && source.hasNext());
                return new Tuple2<>((long) block.size(), block.toArray());
            }
        });
        RowBlocks<Object[]> blocks = new RowBlocks<>(tokens, kind::toTensor);
        return new DistributedTensor(blocks, new RowType(kind.dtype, new long[] {width}), DistributedTensor.UNCOUNTED);
    }

    static Dataset<Row> write(SparkSession session, RowBlocks<?> blocks, RowType type, String column) {
        ArrayColumn kind = holding(type.dtype());
        JavaRDD<Row> rows = blocks.read(block -> block.astype(kind.dtype).toNestedArray(kind.matrixClass))
                .flatMap(block -> Arrays.stream(block)
                        .map(row -> RowFactory.create(new Object[] {row}))
                        .iterator());
        return session.createDataFrame(
                rows, new StructType().add(column, DataTypes.createArrayType(kind.sqlType, false), false));
    }

    private static ArrayColumn holding(DType dtype) {
        return switch (dtype) {
            case BOOL -> BOOLEAN;
            case INT8 -> BYTE;
            case INT16, UINT8 -> SHORT;
            case INT32, UINT16 -> INT;
            case INT64, UINT32 -> LONG;
            case FLOAT16, BFLOAT16, FLOAT32 -> FLOAT;
            case FLOAT64 -> DOUBLE;
            case UINT64, COMPLEX64, COMPLEX128, STRING ->
                throw new IllegalArgumentException(
                        "toDataset: no primitive Spark type holds every " + dtype + " value; cast with astype first");
        };
    }

    private static ArrayData checked(InternalRow row, String column, int width) {
        if (row.isNullAt(0)) throw badRow(column, "a null array");
        ArrayData array = row.getArray(0);
        if (array.numElements() != width) {
            throw badRow(column, "arrays of " + width + " and of " + array.numElements() + " elements");
        }
        for (int i = 0; i < width; i++) {
            if (array.isNullAt(i)) throw badRow(column, "a null at position " + i + " of an array");
        }
        return array;
    }

    private static IllegalArgumentException badRow(String column, String fault) {
        return new IllegalArgumentException(
                "fromDataset: column " + column + " holds " + fault + "; filter out or fill such rows");
    }

    private Tensor toTensor(Object[] rows) {
        return Tensor.of((Object) Arrays.copyOf(rows, rows.length, matrixClass));
    }

    private Object toJavaArray(ArrayData array) {
        return switch (this) {
            case BOOLEAN -> array.toBooleanArray();
            case BYTE -> array.toByteArray();
            case SHORT -> array.toShortArray();
            case INT -> array.toIntArray();
            case LONG -> array.toLongArray();
            case FLOAT -> array.toFloatArray();
            case DOUBLE -> array.toDoubleArray();
        };
    }
}
