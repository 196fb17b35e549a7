package org.gatun.interop;

import static java.lang.foreign.ValueLayout.JAVA_FLOAT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.gatun.testing.TensorAssert.assertThatTensor;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.apache.arrow.c.ArrowArray;
import org.apache.arrow.c.ArrowSchema;
import org.apache.arrow.c.Data;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.BitVector;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.Float4Vector;
import org.apache.arrow.vector.IntVector;
import org.apache.arrow.vector.VarCharVector;
import org.apache.arrow.vector.complex.FixedSizeListVector;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.apache.arrow.vector.types.pojo.Field;
import org.apache.arrow.vector.types.pojo.FieldType;
import org.gatun.tensor.DType;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;
import org.gatun.testing.RandomTensors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The C data interface, with Arrow Java on the other side. Closing its allocator fails if anything was not released. */
class ArrowDataTest {
    private final BufferAllocator allocator = new RootAllocator();
    private final ArrowArray array = ArrowArray.allocateNew(allocator);
    private final ArrowSchema schema = ArrowSchema.allocateNew(allocator);
    private final MemorySegment arrayStruct = MemorySegment.ofAddress(array.memoryAddress());
    private final MemorySegment schemaStruct = MemorySegment.ofAddress(schema.memoryAddress());

    @AfterEach
    void nothingLeaks() {
        array.close();
        schema.close();
        allocator.close();
    }

    private FieldVector give(Tensor tensor) {
        ArrowData.toArrow(tensor, arrayStruct, schemaStruct);
        return Data.importVector(
                allocator, ArrowArray.wrap(array.memoryAddress()), ArrowSchema.wrap(schema.memoryAddress()), null);
    }

    private void export(FieldVector vector) {
        Data.exportVector(allocator, vector, null, array, schema);
    }

    private Tensor take(FieldVector vector) {
        export(vector);
        return ArrowData.fromArrow(arrayStruct, schemaStruct);
    }

    private IntVector ramp(int count) {
        IntVector vector = new IntVector("v", allocator);
        IntStream.range(0, count).forEach(i -> vector.setSafe(i, i));
        vector.setValueCount(count);
        return vector;
    }

    /** Returns two lists of six integers, from 0 to 11. */
    private FixedSizeListVector lists(String tensorMetadata) {
        Map<String, String> metadata = tensorMetadata.isEmpty()
                ? Map.of()
                : Map.of(
                        "ARROW:extension:name", "arrow.fixed_shape_tensor", "ARROW:extension:metadata", tensorMetadata);
        Field item = Field.nullable("item", new ArrowType.Int(32, true));
        FieldType type = new FieldType(true, new ArrowType.FixedSizeList(6), null, metadata);
        FixedSizeListVector vector = (FixedSizeListVector) new Field("t", type, List.of(item)).createVector(allocator);
        vector.allocateNew();
        IntStream.range(0, 12).forEach(i -> ((IntVector) vector.getDataVector()).setSafe(i, i));
        IntStream.range(0, 2).forEach(vector::setNotNull);
        vector.setValueCount(2);
        return vector;
    }

    @SuppressWarnings("restricted")
    private void slice(long offset, long length) {
        MemorySegment struct = arrayStruct.reinterpret(ArrowData.ARRAY_BYTES);
        struct.set(JAVA_LONG, 0, length);
        struct.set(JAVA_LONG, 8, -1);
        struct.set(JAVA_LONG, 16, offset);
    }

    @Test
    void arrowSharesATensorAndKeepsItAlive() {
        AtomicInteger releases = new AtomicInteger();
        MemorySegment memory = Arena.global().allocate(JAVA_FLOAT, 12);
        FixedSizeListVector vector;
        Float4Vector elements;
        try (Scope _ = Scope.open()) {
            Tensor tensor = Pointers.adopt(memory, unused -> releases.incrementAndGet(), DType.FLOAT32, 2, 3, 2);
            vector = (FixedSizeListVector) give(tensor);
            elements = (Float4Vector) vector.getDataVector();
            assertThat(elements.getDataBufferAddress()).isEqualTo(memory.address());
            elements.set(11, 5f);
            assertThat(tensor.getDouble(1, 2, 1)).isEqualTo(5);
            tensor.setDouble(7, 0, 0, 1);
        }
        assertThat(vector.getValueCount()).isEqualTo(2);
        assertThat(vector.getField().getMetadata())
                .containsEntry("ARROW:extension:name", "arrow.fixed_shape_tensor")
                .containsEntry("ARROW:extension:metadata", "{\"shape\":[3,2]}");
        assertThat(elements.get(1)).isEqualTo(7f);
        assertThat(releases).hasValue(0);
        vector.close();
        assertThat(releases).hasValue(1);
    }

    @Test
    void aTensorSharesAVectorAndKeepsItAlive() {
        long structs = allocator.getAllocatedMemory();
        try (Scope _ = Scope.open()) {
            Tensor tensor;
            try (IntVector vector = ramp(3)) {
                tensor = take(vector);
                assertThat(CLibrary.addressOf(tensor)).isEqualTo(vector.getDataBufferAddress());
                tensor.setLong(9, 0);
                assertThat(vector.get(0)).isEqualTo(9);
                vector.set(2, -4);
            }
            assertThatTensor(tensor).hasDtype(DType.INT32).hasValues(9, 1, -4);
            assertThat(allocator.getAllocatedMemory()).isGreaterThan(structs);
            assertThatIllegalStateException().isThrownBy(() -> ArrowData.fromArrow(arrayStruct, schemaStruct));
        }
        assertThat(allocator.getAllocatedMemory()).isEqualTo(structs);
    }

    @ParameterizedTest
    @CsvSource({
        "BOOL, BIT",
        "INT8, TINYINT",
        "UINT8, UINT1",
        "INT16, SMALLINT",
        "UINT16, UINT2",
        "INT32, INT",
        "UINT32, UINT4",
        "INT64, BIGINT",
        "UINT64, UINT8",
        "FLOAT16, FLOAT2",
        "FLOAT32, FLOAT4",
        "FLOAT64, FLOAT8"
    })
    void bothSidesAgreeOnEveryDtype(DType dtype, String arrowType) {
        Tensor tensor = new RandomTensors(8).values(dtype, 20).slice("1:");
        try (Scope _ = Scope.open();
                FieldVector vector = give(tensor)) {
            assertThat(vector.getMinorType()).hasToString(arrowType);
            if (vector instanceof BitVector bits) {
                assertThat(IntStream.range(0, 19).mapToLong(bits::get).toArray())
                        .isEqualTo(tensor.toLongArray());
            }
            assertThatTensor(take(vector)).isExactly(tensor);
        }
    }

    @Test
    void listsTensorsAndPermutationsGiveTheirShapes() {
        try (Scope _ = Scope.open();
                FieldVector plain = lists("");
                FieldVector permuted = lists("{\"shape\":[2,3],\"permutation\":[1,0],\"dim_names\":[\"a\",\"b\"]}")) {
            assertThatTensor(take(plain)).hasShape(2, 6);
            assertThatTensor(take(permuted).select(0, 1)).hasShape(3, 2).hasValues(6, 9, 7, 10, 8, 11);
            export(plain);
            slice(1, 1);
            assertThatTensor(ArrowData.fromArrow(arrayStruct, schemaStruct)).hasValues(6, 7, 8, 9, 10, 11);
        }
    }

    @Test
    void emptyTensorsCrossToo() {
        for (long[] shape : new long[][] {{0}, {0, 3}, {2, 0}}) {
            ArrowData.toArrow(Tensor.zeros(DType.INT8, shape), arrayStruct, schemaStruct);
            assertThatTensor(ArrowData.fromArrow(arrayStruct, schemaStruct)).hasShape(shape);
        }
    }

    @Test
    void nullsAreRefusedUnlessTheSliceAvoidsThem() {
        try (Scope _ = Scope.open();
                IntVector vector = ramp(4);
                FixedSizeListVector lists = lists("")) {
            vector.setNull(1);
            assertThatIllegalArgumentException().isThrownBy(() -> take(vector)).withMessageContaining("item 1 is null");
            export(vector);
            slice(2, 2);
            assertThatTensor(ArrowData.fromArrow(arrayStruct, schemaStruct)).hasValues(2, 3);
            ((IntVector) lists.getDataVector()).setNull(7);
            assertThatIllegalArgumentException().isThrownBy(() -> take(lists)).withMessageContaining("item 7 is null");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"{\"shape\":[4]}", "{\"shape\":[2,3],\"permutation\":[1,1]}", "{\"shape\""})
    void aWrongExtensionIsRefused(String metadata) {
        try (FieldVector vector = lists(metadata)) {
            assertThatIllegalArgumentException().isThrownBy(() -> take(vector)).withMessageStartingWith("fromArrow");
        }
    }

    @Test
    void whatIsNoTensorIsRefused() {
        try (VarCharVector text = new VarCharVector("t", allocator)) {
            assertThatIllegalArgumentException().isThrownBy(() -> take(text)).withMessageContaining("format 'u'");
        }
        for (Tensor bad : List.of(
                Tensor.zeros(DType.COMPLEX64, 2),
                Tensor.zeros(DType.INT8),
                Tensor.arange(4).slice("::2"),
                Tensor.wrap(new int[1], 1))) {
            assertThatIllegalArgumentException().isThrownBy(() -> give(bad));
        }
    }
}
