package org.gatun.testing;

import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.BitSet;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;

/** A view surrounded by guard values: a stray read spoils the result, and a stray write is found afterwards. */
public final class GuardedView {
    /** More elements than the widest vector holds, and odd, so that the view starts off any vector boundary. */
    private static final int MARGIN = 67;

    private static final String GUARD_WORD = "guard";

    private final Tensor buffer;
    private final Tensor view;
    private final Tensor original;

    private GuardedView(Tensor buffer, Tensor view) {
        this.buffer = buffer;
        this.view = view;
        this.original = Tensor.zeros(buffer.dtype(), buffer.size());
        Elements.copy(buffer, original);
    }

    /** Lays out a copy of {@code values}; a broadcast view repeats index 0 of their first axis. */
    public static GuardedView of(Tensor values, ViewKind kind) {
        long[] shape = values.shape().toArray();
        if (kind == ViewKind.BROADCAST) {
            Tensor first = shape.length == 0 || shape[0] == 0 ? values : values.slice(":1");
            GuardedView row = of(first, ViewKind.CONTIGUOUS);
            return new GuardedView(row.buffer, row.view.broadcastTo(shape));
        }
        long[] parent = new long[shape.length];
        StringJoiner slices = new StringJoiner(",", "", shape.length == 0 ? "..." : "");
        for (int axis = 0; axis < shape.length; axis++) {
            boolean outermostOrInnermost = axis == 0 || axis == shape.length - 1;
            long length = shape[kind == ViewKind.TRANSPOSED ? shape.length - 1 - axis : axis];
            if (kind == ViewKind.STEPPED && outermostOrInnermost) {
                parent[axis] = 2 * length;
                slices.add("1::2");
            } else if (kind == ViewKind.OFFSET && outermostOrInnermost) {
                parent[axis] = length + 3;
                slices.add("2:-1");
            } else {
                parent[axis] = length;
                slices.add(kind == ViewKind.REVERSED ? "::-1" : ":");
            }
        }
        Tensor buffer = allocate(values.dtype(), Elements.size(parent) + 2 * MARGIN, kind);
        fillWithGuards(buffer);
        Tensor view = buffer.slice(MARGIN + ":" + -MARGIN).view(parent).slice(slices.toString());
        if (kind == ViewKind.TRANSPOSED) {
            view = view.permuteDims(IntStream.range(0, shape.length)
                    .map(axis -> shape.length - 1 - axis)
                    .toArray());
        }
        Elements.copy(values, view);
        return new GuardedView(buffer, view);
    }

    /** Returns the view. */
    public Tensor tensor() {
        return view;
    }

    /** Checks that nothing outside the view was written. */
    public void assertGuardsIntact() {
        BitSet inside = new BitSet();
        for (long position : Elements.positions(view)) {
            inside.set((int) (position - buffer.offset()));
        }
        assertUnchangedOutside(inside);
    }

    /** Checks that nothing was written, inside the view or outside. */
    public void assertUnchanged() {
        assertUnchangedOutside(new BitSet());
    }

    private void assertUnchangedOutside(BitSet exempt) {
        boolean strings = buffer.dtype() == DType.STRING;
        byte[] now = strings ? new byte[0] : Elements.bytes(buffer);
        byte[] before = strings ? now : Elements.bytes(original);
        if (!strings && Arrays.equals(now, before)) {
            return;
        }
        int width = buffer.dtype().byteSize();
        for (int i = exempt.nextClearBit(0); i < buffer.size(); i = exempt.nextClearBit(i + 1)) {
            boolean same = strings
                    ? buffer.getString(i).equals(original.getString(i))
                    : Arrays.equals(now, i * width, (i + 1) * width, before, i * width, (i + 1) * width);
            if (!same) {
                throw new AssertionError(
                        "position " + i + " of the storage was overwritten; the view has shape " + view.shape()
                                + ", strides " + Arrays.toString(view.strides()) + " and offset " + view.offset());
            }
        }
    }

    private static Tensor allocate(DType dtype, int size, ViewKind kind) {
        if (dtype == DType.STRING) {
            return Tensor.zeros(dtype, size);
        }
        long bytes = (long) size * dtype.byteSize();
        return switch (kind) {
            case HEAP -> onHeap(dtype, size);
            case UNALIGNED ->
                Tensor.wrap(Tensor.zeros(DType.UINT8, bytes + 1).segment().asSlice(1), dtype, size);
            default -> Tensor.zeros(dtype, size);
        };
    }

    private static Tensor onHeap(DType dtype, int size) {
        return switch (dtype) {
            case BOOL -> Tensor.wrap(new boolean[size], size);
            case INT8 -> Tensor.wrap(new byte[size], size);
            case INT16 -> Tensor.wrap(new short[size], size);
            case INT32 -> Tensor.wrap(new int[size], size);
            case INT64 -> Tensor.wrap(new long[size], size);
            case FLOAT32 -> Tensor.wrap(new float[size], size);
            case FLOAT64 -> Tensor.wrap(new double[size], size);
            default -> Tensor.wrap(MemorySegment.ofArray(new byte[size * dtype.byteSize()]), dtype, size);
        };
    }

    private static void fillWithGuards(Tensor buffer) {
        DType dtype = buffer.dtype();
        if (dtype == DType.STRING) {
            Elements.forEachIndex(buffer.shape().toArray(), index -> buffer.setString(GUARD_WORD, index));
            return;
        }
        byte[] guards = new byte[Math.toIntExact(buffer.size() * dtype.byteSize())];
        // All ones is a NaN in every floating dtype.
        Arrays.fill(guards, (byte) (dtype == DType.BOOL ? 1 : dtype.isInteger() ? 0x5A : -1));
        Elements.copy(Elements.fromBytes(dtype, guards, buffer.size()), buffer);
    }
}
