package org.gatun.conformance.differential;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.testing.Elements;
import org.gatun.testing.GuardedView;
import org.gatun.testing.RandomTensors;
import org.gatun.testing.ViewKind;
import org.jspecify.annotations.Nullable;

/**
 * One seeded case. It draws the operands, lays each out between guards, and keeps what the call returned. A trial "on
 * copies" draws the same values but lays them all out in C order, and does not consult NumPy.
 */
final class Trial {
    private static final int MAX_NDIM = 4;

    private final DType dtype;
    private final Arrangement arrangement;
    private final boolean onCopies;
    private final RandomTensors tensors;
    private final List<Runnable> guardChecks = new ArrayList<>();
    private final List<Tensor> results = new ArrayList<>();
    private final List<String> description = new ArrayList<>();
    private boolean hasLeadingOperand;

    Trial(DType dtype, Arrangement arrangement, long seed, boolean onCopies) {
        this.dtype = dtype;
        this.arrangement = arrangement;
        this.onCopies = onCopies;
        this.tensors = new RandomTensors(seed);
    }

    DType dtype() {
        return dtype;
    }

    boolean isLarge() {
        return arrangement == Arrangement.LARGE || arrangement == Arrangement.TILED;
    }

    /** Returns the dtype of a second operand: mostly the trial's own. */
    DType partner() {
        return dtype != DType.STRING && oneIn(3) ? oneOf(Subject.NUMBERS) : dtype;
    }

    boolean isOnCopies() {
        return onCopies;
    }

    RandomTensors tensors() {
        return tensors;
    }

    RandomGenerator random() {
        return tensors.random();
    }

    /** Returns a number from {@code low} to {@code high}, both included. */
    int between(long low, long high) {
        return (int) random().nextLong(low, high + 1);
    }

    boolean oneIn(int count) {
        return random().nextInt(count) == 0;
    }

    <T> T oneOf(List<T> choices) {
        return choices.get(random().nextInt(choices.size()));
    }

    long[] shape() {
        return shape(0, MAX_NDIM);
    }

    long[] shape(int minNdim, int maxNdim) {
        return arrangement.shape(random(), minNdim, maxNdim);
    }

    /** Returns a shape that broadcasts to the given one. */
    long[] broadcastable(long[] shape) {
        if (!oneIn(3)) {
            return shape;
        }
        return Arrays.stream(shape, between(0, shape.length), shape.length)
                .map(length -> oneIn(3) ? 1 : length)
                .toArray();
    }

    /** Returns an axis, counted from either end. */
    int axis(Tensor tensor) {
        return between(-tensor.ndim(), tensor.ndim() - 1);
    }

    /** Returns every axis once, shuffled, some counted from the end. */
    int[] permutation(int ndim) {
        List<Integer> axes = IntStream.range(0, ndim).boxed().collect(Collectors.toCollection(ArrayList::new));
        Collections.shuffle(axes, random());
        return axes.stream().mapToInt(axis -> oneIn(3) ? axis - ndim : axis).toArray();
    }

    /** Returns some distinct axes, perhaps none. */
    int[] axes(Tensor tensor) {
        return Arrays.copyOf(permutation(tensor.ndim()), between(0, tensor.ndim()));
    }

    Tensor draw(Values values, DType type, long... shape) {
        return values.draw(tensors, type, shape);
    }

    /** Returns an operand of the trial's dtype with any values. */
    Tensor operand() {
        return operand(0);
    }

    Tensor operand(int minNdim) {
        return operand(Values.SPECIAL, minNdim);
    }

    Tensor operand(Values values, int minNdim) {
        return operand(draw(values, dtype, shape(minNdim, MAX_NDIM)));
    }

    Tensor operand(DType type, long... shape) {
        return operand(draw(Values.SPECIAL, type, shape));
    }

    /** Lays out values that the call must leave alone: the first by the arrangement, the others at random. */
    Tensor operand(Tensor values) {
        GuardedView view = layOut(values, nextKind());
        guardChecks.add(view::assertUnchanged);
        return view.tensor();
    }

    /** Lays out values that the call may overwrite. */
    Tensor writable(Tensor values) {
        ViewKind kind = nextKind();
        GuardedView view = layOut(values, kind == ViewKind.BROADCAST ? ViewKind.CONTIGUOUS : kind);
        guardChecks.add(view::assertGuardsIntact);
        return view.tensor();
    }

    /** Lays out values exactly, which a broadcast view would not. */
    Tensor exactOperand(Tensor values) {
        ViewKind kind = nextKind();
        GuardedView view = layOut(values, kind == ViewKind.BROADCAST ? ViewKind.CONTIGUOUS : kind);
        guardChecks.add(view::assertUnchanged);
        return view.tensor();
    }

    /** Returns positions on an axis of this length, in a random integer dtype that holds them. */
    Tensor indices(long length, long... shape) {
        DType type = length < Byte.MAX_VALUE ? oneOf(Subject.INTEGERS) : oneOf(List.of(DType.INT32, DType.INT64));
        type = type == DType.UINT64 ? DType.INT64 : type;
        return operand(tensors.uniform(type, type.isUnsigned() ? 0 : -length, Math.max(length, 1), shape));
    }

    /** Starts the comparison with Python code, which sees the names of {@code model.py}. */
    Expectation expect(String code, @Nullable Object... operands) {
        description.add(
                code + " with " + Arrays.stream(operands).map(Trial::describe).toList());
        return new Expectation(this, code, operands);
    }

    void note(String text) {
        description.add(text);
    }

    void record(Tensor result) {
        Tensor copy = Tensor.zeros(result.dtype(), result.shape().toArray());
        Elements.copy(result, copy);
        results.add(copy);
    }

    List<Tensor> results() {
        return results;
    }

    void checkGuards() {
        guardChecks.forEach(Runnable::run);
    }

    @Override
    public String toString() {
        return dtype + " " + arrangement + " " + String.join("; ", description);
    }

    /** Wrapped memory may say "true" with any byte but zero. */
    boolean hasForeignBooleans() {
        return arrangement == Arrangement.UNALIGNED;
    }

    static Tensor withTrueAs(Tensor tensor, byte truth) {
        if (tensor.dtype() != DType.BOOL) {
            return tensor;
        }
        byte[] bytes = Elements.bytes(tensor);
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = bytes[i] == 0 ? 0 : i % 2 == 0 ? truth : 1;
        }
        return Elements.fromBytes(DType.BOOL, bytes, tensor.shape().toArray());
    }

    private ViewKind nextKind() {
        if (hasLeadingOperand) {
            return oneIn(3) ? ViewKind.CONTIGUOUS : oneOf(List.of(ViewKind.values()));
        }
        hasLeadingOperand = true;
        return arrangement.kind(random());
    }

    private GuardedView layOut(Tensor values, ViewKind kind) {
        GuardedView view = GuardedView.of(hasForeignBooleans() ? withTrueAs(values, (byte) 0x82) : values, kind);
        return onCopies ? GuardedView.of(view.tensor(), ViewKind.CONTIGUOUS) : view;
    }

    private static String describe(@Nullable Object operand) {
        return switch (operand) {
            case Tensor tensor -> tensor.dtype() + "" + tensor.shape() + "/" + Arrays.toString(tensor.strides());
            case int[] ints -> Arrays.toString(ints);
            case long[] longs -> Arrays.toString(longs);
            case null, default -> String.valueOf(operand);
        };
    }
}
