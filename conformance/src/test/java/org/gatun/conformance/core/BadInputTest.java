package org.gatun.conformance.core;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.gatun.tensor.DType.FLOAT32;
import static org.gatun.tensor.DType.FLOAT64;
import static org.gatun.tensor.DType.INT32;
import static org.gatun.tensor.DType.INT8;
import static org.gatun.testing.TensorAssert.assertThatTensor;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.lang.foreign.MemorySegment;
import java.util.AbstractList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.testing.GuardedView;
import org.gatun.testing.RandomTensors;
import org.gatun.testing.ViewKind;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Each refusal has its exception, and a message of the form "operation: the values at fault; the remedy". */
class BadInputTest {
    private final Tensor matrix = Tensor.zeros(FLOAT32, 3, 4);
    private final Tensor words = Tensor.of("a", "b");

    @TestFactory
    Stream<DynamicTest> wrongShapes() {
        long[] tooManyAxes = LongStream.generate(() -> 1).limit(65).toArray();
        return Stream.of(
                illegal("add", "[5]", () -> matrix.add(Tensor.zeros(FLOAT32, 5))),
                illegal("reshape", "[5, 2]", () -> matrix.reshape(5, 2)),
                illegal("reshape", "[-1, -1]", () -> matrix.reshape(-1, -1)),
                illegal("view", "[12]", () -> matrix.transpose().view(12)),
                illegal("broadcastTo", "[3, 5]", () -> matrix.broadcastTo(3, 5)),
                illegal("concat", "[3, 4]", () -> Tensor.concat(matrix, matrix.transpose())),
                illegal("zeros", "-2", () -> Tensor.zeros(INT8, 3, -2)),
                illegal("zeros", "4294967296", () -> Tensor.zeros(INT8, 1L << 32, 1L << 32)),
                illegal("zeros", "4611686018427387904", () -> Tensor.zeros(FLOAT64, 1L << 62)),
                illegal("broadcastTo", "4611686018427387904", () -> matrix.broadcastTo(1L << 62, 3, 4)),
                illegal("zeros", "65", () -> Tensor.zeros(INT8, tooManyAxes)),
                illegal("reshape", "65", () -> Tensor.zeros(INT8).reshape(tooManyAxes)),
                illegal("of", "2", () -> Tensor.of(new int[][] {{1, 2}, {3}})),
                illegal("wrap", "[2, 2]", () -> Tensor.wrap(new float[3], 2, 2)),
                illegal("wrap", "[3]", () -> Tensor.wrap(MemorySegment.ofArray(new int[2]), INT32, 3)),
                illegal("max", "[0, 4]", () -> matrix.slice(":0").max(0)));
    }

    @TestFactory
    Stream<DynamicTest> wrongAxes() {
        return Stream.of(
                illegal("sum", "2", () -> matrix.sum(2)),
                illegal("mean", "-3", () -> matrix.mean(-3)),
                illegal("sum", "1", () -> matrix.sum(1, -1)),
                illegal("softmax", "2", () -> matrix.softmax(2)),
                illegal("select", "2", () -> matrix.select(2, 0)),
                illegal("permuteDims", "[0, 0]", () -> matrix.permuteDims(0, 0)),
                illegal("sort", "7", () -> matrix.sort(7)),
                illegal("argmax", "7", () -> matrix.argmax(7)));
    }

    @TestFactory
    Stream<DynamicTest> wrongDtypes() {
        return Stream.of(
                illegal("add", "STRING", () -> words.add(words)),
                illegal("multiply", "STRING", () -> words.multiply(2)),
                illegal("exp", "STRING", words::exp),
                illegal("sum", "STRING", words::sum),
                illegal("astype", "STRING", () -> words.astype(FLOAT32)),
                illegal("bitwiseAnd", "FLOAT32", () -> matrix.bitwiseAnd(matrix)),
                illegal(
                        "floor",
                        "COMPLEX64",
                        () -> Tensor.zeros(DType.COMPLEX64).floor()),
                illegal("take", "FLOAT32", () -> matrix.take(matrix)),
                illegal("add", "300", () -> Tensor.zeros(INT8).add(300)));
    }

    @TestFactory
    Stream<DynamicTest> malformedSlices() {
        return Stream.of("a", "1:2:3:4", "1.5", "0,,1", "..", "1 2", "99999999999999999999")
                .map(text -> illegal("slice", text, () -> matrix.slice(text)));
    }

    @TestFactory
    Stream<DynamicTest> indicesOutsideTheirOwnAxis() {
        return Stream.of(
                outside("getDouble", "4", () -> matrix.getDouble(0, 4)),
                outside("getDouble", "-5", () -> matrix.getDouble(2, -5)),
                outside("setDouble", "2", () -> matrix.slice(":2").setDouble(1, 2, 0)),
                outside("select", "3", () -> matrix.select(0, 3)),
                outside("slice", "4", () -> matrix.slice("0, 4")),
                outside("take", "4", () -> matrix.take(Tensor.of(0, 4), 1)));
    }

    @TestFactory
    Stream<DynamicTest> aRefusedCallLeavesItsDestinationAlone() {
        Tensor ones = Tensor.ones(INT32, 1000);
        Tensor zeroLast = ones.copy();
        zeroLast.setLong(0, -1);
        Tensor outsideLast = Tensor.arange(1, 1001);
        return Stream.of(
                untouched(
                        "wrong shape",
                        IllegalArgumentException.class,
                        out -> ones.reshape(2, -1).add(1, out)),
                untouched("floats into integers", IllegalArgumentException.class, out -> ones.add(0.5, out)),
                untouched("read-only", IllegalArgumentException.class, out -> ones.negative(out.asReadOnly())),
                untouched(
                        "copy of a wrong shape", IllegalArgumentException.class, out -> out.copyFrom(ones.slice("1:"))),
                untouched("scalar out of range", IllegalArgumentException.class, out -> out.fill(1L << 40)),
                untouched("zero divisor", ArithmeticException.class, out -> ones.floorDivide(zeroLast, out)),
                untouched("zero modulus", ArithmeticException.class, out -> out.remainder(zeroLast, out)),
                untouched(
                        "negative exponent",
                        IllegalArgumentException.class,
                        out -> ones.pow(zeroLast.subtract(1), out)),
                untouched("put outside", IndexOutOfBoundsException.class, out -> out.put(outsideLast, ones)),
                untouched("add outside", IndexOutOfBoundsException.class, out -> out.scatterAdd(outsideLast, ones, 0)));
    }

    @Test
    void aListOfIndicesIsReadOnlyOnce() {
        Tensor fitting = Tensor.ones(DType.BOOL, 3, 4);
        Iterator<Tensor> masks = Stream.concat(
                        Stream.of(fitting, fitting), Stream.generate(() -> Tensor.ones(DType.BOOL, 100)))
                .iterator();
        List<Tensor> changing = new AbstractList<>() {
            @Override
            public Tensor get(int index) {
                return masks.next();
            }

            @Override
            public int size() {
                return 1;
            }
        };

        assertThatTensor(matrix.get(changing)).hasShape(12);
    }

    private static DynamicTest untouched(String name, Class<? extends Exception> type, Consumer<Tensor> call) {
        return dynamicTest(name, () -> {
            GuardedView out = GuardedView.of(new RandomTensors(1).values(INT32, 1000), ViewKind.CONTIGUOUS);
            assertThatThrownBy(() -> call.accept(out.tensor()), name).isInstanceOf(type);
            out.assertUnchanged();
        });
    }

    private static DynamicTest illegal(String operation, String culprit, ThrowingCallable call) {
        return refused(IllegalArgumentException.class, operation, culprit, call);
    }

    private static DynamicTest outside(String operation, String culprit, ThrowingCallable call) {
        return refused(IndexOutOfBoundsException.class, operation, culprit, call);
    }

    private static DynamicTest refused(
            Class<? extends Exception> type, String operation, String culprit, ThrowingCallable call) {
        String name = operation + " of " + culprit;
        return dynamicTest(
                name,
                () -> assertThatThrownBy(call, name)
                        .isInstanceOf(type)
                        .hasMessageStartingWith(operation + ": ")
                        .hasMessageContaining(culprit)
                        .hasMessageContaining("; "));
    }
}
