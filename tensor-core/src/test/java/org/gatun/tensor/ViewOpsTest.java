package org.gatun.tensor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.gatun.tensor.DType.INT32;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ViewOpsTest {
    @Test
    void viewsShareTheirElements() {
        Tensor cube =
                Tensor.wrap(new double[] {1, 2, 3, 4, 5, 6, 7, 8}, 2, 2, 2).copy();
        assertThat(cube.getDouble(1, 0, 1)).isEqualTo(6);
        assertThat(cube.select(2, 1).getDouble(1, 0)).isEqualTo(6);
        cube.setDouble(12, 1, 0, 1);
        assertThat(cube.view(4, 2).getDouble(2, 1)).isEqualTo(12);
    }

    @Test
    void anIndexIsCheckedAgainstItsOwnAxis() {
        Tensor matrix = Tensor.zeros(INT32, 3, 4);
        assertThatThrownBy(() -> matrix.getLong(0, 4))
                .isInstanceOf(IndexOutOfBoundsException.class)
                .hasMessageContaining("axis 1");
        assertThatThrownBy(() -> matrix.slice(":2").setLong(1, 2, 0)).isInstanceOf(IndexOutOfBoundsException.class);
        assertThatThrownBy(() -> matrix.slice("-4")).isInstanceOf(IndexOutOfBoundsException.class);
        assertThatThrownBy(() -> matrix.getLong(1)).isInstanceOf(IllegalArgumentException.class);
    }

    @Test
    void typedAndWrittenSlicesAgree() {
        Tensor cube = Tensor.arange(24).reshape(2, 3, 4);
        Tensor typed = cube.slice(Index.from(1), Index.all().step(-1), Index.ellipsis(), Index.at(-1), Index.newAxis());
        assertThat(typed.shape()).isEqualTo(Shape.of(1, 3, 1));
        assertThat(typed.toLongArray()).containsExactly(23, 19, 15);
        assertThat(cube.slice("1:, ::-1, ..., -1, None").toLongArray()).containsExactly(23, 19, 15);
        assertThat(cube.slice(Index.to(1), Index.range(1, 2), Index.range(9, -9, Long.MIN_VALUE))
                        .toLongArray())
                .containsExactly(7);
    }

    @ParameterizedTest
    @ValueSource(strings = {"a", "1,,2", "1:2:3:4", "::0", "..., ...", "0, 0, 0", "1.5"})
    void malformedSlicesAreRefused(String text) {
        assertThatThrownBy(() -> Tensor.zeros(INT32, 3, 3).slice(text))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageStartingWith("slice:");
    }

    @Test
    void viewNeverCopiesAndReshapeOnlyWhenItMust() {
        Tensor matrix = Tensor.arange(24).reshape(4, 6);
        assertThat(matrix.slice(":, ::2").view(-1).strides()).containsExactly(2);
        assertThat(matrix.transpose().view(2, 3, 2, 2).strides()).containsExactly(3, 1, 12, 6);
        assertThatThrownBy(() -> matrix.transpose().view(24)).hasMessageContaining("use reshape");
        assertThat(matrix.transpose().reshape(24).sharesMemoryWith(matrix)).isFalse();
    }

    @Test
    void wrappedArraysShowWritesOnBothSides() {
        float[] floats = {1, 2, 3, 4};
        boolean[] flags = {true, false};
        Tensor matrix = Tensor.wrap(floats, 2, -1);
        floats[0] = 10;
        matrix.add(matrix.transpose(), matrix);
        Tensor.wrap(flags).logicalNot(Tensor.wrap(flags));
        assertThat(floats).containsExactly(20, 5, 5, 8);
        assertThat(flags).containsExactly(false, true);
        assertThatThrownBy(() -> Tensor.wrap(floats, 3)).isInstanceOf(IllegalArgumentException.class);
    }

    @Test
    void aLayoutThatLeavesItsSegmentIsRefused() {
        MemorySegment segment = Arena.ofAuto().allocateFrom(ValueLayout.JAVA_INT, 1, 2, 3, 4);
        assertThat(Tensor.wrap(segment, INT32, new long[] {2}, new long[] {-3}, 3)
                        .toLongArray())
                .containsExactly(4, 1);
        long[][] layouts = {
            {5, 1, 0}, {2, 4, 0}, {2, -1, 0}, {1, 1, 4}, {1, 1, -1}, {3, Long.MIN_VALUE, 0}, {5, 1L << 62, 0}
        };
        for (long[] bad : layouts) {
            assertThatThrownBy(() -> Tensor.wrap(segment, INT32, new long[] {bad[0]}, new long[] {bad[1]}, bad[2]))
                    .isInstanceOf(IllegalArgumentException.class)
                    .hasMessageContaining("outside");
        }
        assertThatThrownBy(() -> Tensor.wrap(segment.asReadOnly(), INT32, 4).fill(0))
                .hasMessageContaining("read-only");
        assertThatThrownBy(() -> Tensor.wrap(segment, INT32, new long[] {2, 2}, new long[] {1, 1}, 0)
                        .fill(0))
                .hasMessageContaining("overlaps itself");
    }

    @Test
    void sharedMemoryIsDecidedExactly() {
        SplittableRandom random = new SplittableRandom(3);
        Tensor positions = Tensor.arange(360);
        for (int trial = 0; trial < 2000; trial++) {
            Tensor a = randomView(positions.view(6, 60), random);
            Tensor b = randomView(positions.view(20, 18), random);
            Set<Long> inA = new HashSet<>(LongStream.of(a.toLongArray()).boxed().toList());
            assertThat(a.sharesMemoryWith(b))
                    .isEqualTo(LongStream.of(b.toLongArray()).anyMatch(inA::contains));
        }
    }

    private static Tensor randomView(Tensor matrix, SplittableRandom random) {
        Index[] indices = new Index[2];
        for (int axis = 0; axis < 2; axis++) {
            indices[axis] = Index.from(random.nextLong(matrix.size(axis)))
                    .step(random.nextLong(1, 9) * (random.nextBoolean() ? 1 : -1));
        }
        return matrix.slice(indices);
    }

    @Test
    void aTransposedCopyIsRightAtEveryEdgeOfItsTiles() {
        for (DType dtype : List.of(DType.INT16, INT32, DType.INT64)) {
            for (int[] shape : new int[][] {{257, 67}, {19, 130}, {5, 3}, {300, 2}}) {
                Tensor matrix =
                        Tensor.arange((long) shape[0] * shape[1]).astype(dtype).view(shape[0], shape[1]);
                assertThat(matrix.transpose().copy().toLongArray())
                        .isEqualTo(LongStream.range(0, matrix.size())
                                .map(i -> i % shape[0] * shape[1] + i / shape[0])
                                .toArray());
            }
        }
    }

    @Test
    void valuesThatADtypeCannotHoldAreRefused() {
        Tensor bytes = Tensor.zeros(DType.UINT8, 1);
        bytes.setDouble(255.9, 0);
        for (Runnable write : List.<Runnable>of(
                () -> bytes.setLong(256, 0),
                () -> bytes.fill(-1),
                () -> bytes.setDouble(Double.NaN, 0),
                () -> bytes.fill("text"),
                () -> bytes.fill(new Complex(1, 1)))) {
            assertThatThrownBy(write::run).isInstanceOf(IllegalArgumentException.class);
        }
        assertThat(bytes.getLong(0)).isEqualTo(255);
    }
}
