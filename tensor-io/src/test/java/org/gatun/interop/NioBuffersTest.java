package org.gatun.interop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.gatun.testing.TensorAssert.assertThatTensor;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.Buffer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.CharBuffer;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.nio.LongBuffer;
import java.nio.ShortBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.gatun.tensor.DType;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;
import org.junit.jupiter.api.Test;

class NioBuffersTest {
    @Test
    void aDirectBufferIsSharedFromPositionToLimit() {
        ByteBuffer buffer = ByteBuffer.allocateDirect(20)
                .order(ByteOrder.nativeOrder())
                .position(4)
                .limit(12);
        Tensor tensor = NioBuffers.wrap(buffer, DType.FLOAT32, 2);
        assertThat(CLibrary.addressOf(tensor))
                .isEqualTo(MemorySegment.ofBuffer(buffer).address());
        buffer.putFloat(4, 3);
        tensor.add(1, tensor);
        assertThat(new float[] {buffer.getFloat(4), buffer.getFloat(8)}).containsExactly(4, 1);
    }

    @Test
    void everyTypedBufferGoesInAndOut() {
        Tensor chars = NioBuffers.wrap(CharBuffer.wrap(new char[] {1, 2, 3}, 1, 2), 2);
        NioBuffers.asCharBuffer(chars).put(1, (char) 9);
        Tensor shorts = NioBuffers.wrap(ShortBuffer.wrap(new short[] {1, 2, 3}, 1, 2), 2);
        NioBuffers.asShortBuffer(shorts).put(1, (short) 9);
        Tensor ints = NioBuffers.wrap(IntBuffer.wrap(new int[] {1, 2, 3}, 1, 2), 2);
        NioBuffers.asIntBuffer(ints).put(1, 9);
        Tensor longs = NioBuffers.wrap(LongBuffer.wrap(new long[] {1, 2, 3}, 1, 2), 2);
        NioBuffers.asLongBuffer(longs).put(1, 9);
        Tensor floats = NioBuffers.wrap(FloatBuffer.wrap(new float[] {1, 2, 3}, 1, 2), 2);
        NioBuffers.asFloatBuffer(floats).put(1, 9);
        Tensor doubles = NioBuffers.wrap(DoubleBuffer.wrap(new double[] {1, 2, 3}, 1, 2), 2);
        NioBuffers.asDoubleBuffer(doubles).put(1, 9);
        List<Tensor> tensors = List.of(chars, shorts, ints, longs, floats, doubles);
        tensors.forEach(tensor -> assertThatTensor(tensor).hasValues(2, 9));
        assertThat(tensors.stream().map(Tensor::dtype))
                .containsExactly(DType.UINT16, DType.INT16, DType.INT32, DType.INT64, DType.FLOAT32, DType.FLOAT64);
    }

    @Test
    void aBufferOfATensorDiesWithItsScope() {
        LongBuffer buffer;
        try (Scope _ = Scope.open()) {
            Tensor tensor = Tensor.arange(4);
            buffer = NioBuffers.asLongBuffer(tensor.slice("2:")).put(0, 7);
            assertThat(buffer.isDirect()).isTrue();
            assertThatTensor(tensor).hasValues(0, 1, 7, 3);
        }
        assertThatIllegalStateException().isThrownBy(() -> buffer.get(0));
    }

    @Test
    void readOnlyStaysReadOnly() {
        assertThat(NioBuffers.wrap(ByteBuffer.allocate(2).asReadOnlyBuffer(), DType.UINT8, 2)
                        .isReadOnly())
                .isTrue();
        assertThat(NioBuffers.asByteBuffer(Tensor.arange(2).asReadOnly()).isReadOnly())
                .isTrue();
    }

    @Test
    void mismatchesAreRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> NioBuffers.wrap(ByteBuffer.allocate(4), DType.INT32, 1))
                .withMessageContaining("BIG_ENDIAN");
        assertThatIllegalArgumentException().isThrownBy(() -> NioBuffers.wrap(IntBuffer.allocate(4), 3));
        assertThatIllegalArgumentException().isThrownBy(() -> NioBuffers.wrap(CharBuffer.wrap("ab"), 2));
        assertThatIllegalArgumentException().isThrownBy(() -> NioBuffers.asFloatBuffer(Tensor.arange(2)));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> NioBuffers.asByteBuffer(Tensor.arange(4).slice("::2")));
        assertThatIllegalArgumentException().isThrownBy(() -> NioBuffers.asByteBuffer(Tensor.wrap(new int[2], 2)));
    }

    @Test
    void memoryIsNotReusedWhileABufferOverItCanBeReached() throws InterruptedException {
        try (Arena arena = Arena.ofConfined()) {
            AtomicBoolean freed = new AtomicBoolean();
            List<Buffer> buffers = new ArrayList<>();
            long address;
            try (Scope _ = Scope.open()) {
                Tensor x = Tensor.full(DType.FLOAT32, 1, 1234);
                address = x.segment().address();
                buffers.add(NioBuffers.asFloatBuffer(x).slice(1, 9).asReadOnlyBuffer());
                Tensor foreign = Pointers.adopt(
                        MemorySegment.ofAddress(arena.allocate(8).address()), _ -> freed.set(true), DType.INT64, 1);
                buffers.add(NioBuffers.asLongBuffer(foreign).duplicate());
            }
            System.gc();
            try (Scope _ = Scope.open()) {
                assertThat(Tensor.full(DType.FLOAT32, 2, 1234).segment().address())
                        .isNotEqualTo(address);
            }
            assertThat(MemorySegment.ofAddress(address).reinterpret(4 * 1234).toArray(ValueLayout.JAVA_FLOAT))
                    .containsOnly(1);
            assertThatIllegalStateException().isThrownBy(((FloatBuffer) buffers.getFirst())::get);
            assertThat(freed).isFalse();

            buffers.clear();
            for (int tries = 0; tries < 600 && !freed.get(); tries++) {
                System.gc();
                Thread.sleep(100);
            }
            assertThat(freed).isTrue();
        }
    }

    @Test
    void aTensorTooLargeForABufferIsRefusedByTheCallsOwnName() {
        try (Scope _ = Scope.open()) {
            Tensor huge = Tensor.zeros(DType.FLOAT32, 1L << 29);
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> NioBuffers.asFloatBuffer(huge))
                    .withMessageStartingWith("asFloatBuffer:")
                    .withMessageContaining("slices")
                    .withMessageNotContaining("copy()");
        }
    }
}
