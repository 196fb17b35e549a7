package org.gatun.tensor.kernel;

import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.gatun.tensor.Tensor;

/**
 * The one way through strided memory: the points of some axes in C order, with each operand's offset at each point.
 * What a point stands for is the caller's: an element, a row, a tile, a lane or a matrix. A walker is arranged by one
 * thread, and may then be read by many.
 */
public final class Walker {
    /** An axis of a walk, with how far each operand moves in a step. */
    public record Axis(long length, long[] strides) {
        /** Returns this axis with longer steps, of which the caller takes only as many as fit. */
        public Axis stretched(long factor) {
            long[] longer = strides.clone();
            for (int i = 0; i < longer.length; i++) {
                longer[i] *= factor;
            }
            return new Axis(length, longer);
        }

        /** Returns how far an operand moves in a step; not moving counts as slowest. */
        public long pace(int operand) {
            return strides[operand] == 0 ? Long.MAX_VALUE : Math.abs(strides[operand]);
        }

        public void advance(long steps, long[] offsets) {
            for (int operand = 0; operand < strides.length; operand++) {
                offsets[operand] += steps * strides[operand];
            }
        }
    }

    /** Receives {@code count} points along the last axis, from number {@code first} and each operand's offset there. */
    @FunctionalInterface
    public interface Run {
        void accept(long[] offsets, int count, long first);
    }

    private final int operands;
    private Axis[] axes = new Axis[4];
    private int ndim;

    /** Creates the walk of a single point. */
    public Walker(int operands) {
        this.operands = operands;
    }

    /** Returns the walk of a shape over the fewest axes, given the strides of each operand. */
    public static Walker of(long[] shape, long[]... strides) {
        Walker walker = new Walker(strides.length);
        for (int axis = 0; axis < shape.length; axis++) {
            long[] steps = new long[strides.length];
            for (int operand = 0; operand < steps.length; operand++) {
                steps[operand] = strides[operand][axis];
            }
            walker.add(new Axis(shape[axis], steps));
        }
        return walker.merge();
    }

    /** Returns the walk over a tensor's elements, with offsets in elements from the first. */
    public static Walker of(Tensor tensor) {
        return of(tensor.shape().toArray(), tensor.strides());
    }

    /** Returns the tensor as views of at most so many elements, in C order, each made when it is asked for. */
    public static Iterable<Tensor> blocks(Tensor tensor, long most) {
        long[] shape = tensor.shape().toArray();
        int cut = shape.length - 1;
        long slice = 1;
        while (cut >= 0 && tensor.size() > 0 && slice * shape[cut] <= most) {
            slice *= shape[cut--];
        }
        if (cut < 0 || tensor.size() == 0) {
            return tensor.size() == 0 ? List.of() : List.of(tensor);
        }
        long[] inner = Arrays.copyOfRange(shape, cut, shape.length);
        long[] strides = Arrays.copyOfRange(tensor.strides(), cut, shape.length);
        Walker outer = of(Arrays.copyOf(shape, cut), tensor.strides());
        long length = shape[cut];
        long step = most / slice;
        long pieces = Math.ceilDiv(length, step);
        return () -> LongStream.range(0, outer.size() * pieces)
                .<Tensor>mapToObj(block -> {
                    long first = block % pieces * step;
                    inner[0] = Math.min(step, length - first);
                    long offset = tensor.offset() + outer.offset(block / pieces, 0) + first * strides[0];
                    return StridedTensor.of(tensor).view(tensor.dtype(), inner, strides, offset);
                })
                .iterator();
    }

    /** Appends an axis of a shape that the tensors broadcast to, with strides in bytes. */
    public void add(StridedTensor[] tensors, long[] shape, int axis) {
        long[] strides = new long[operands];
        for (int i = 0; i < operands; i++) {
            strides[i] = tensors[i].layout().broadcastStride(axis, shape.length) * tensors[i].elementSize();
        }
        add(new Axis(shape[axis], strides));
    }

    private void add(Axis axis) {
        if (axis.length != 1) {
            axes = ndim == axes.length ? Arrays.copyOf(axes, 2 * ndim) : axes;
            axes[ndim++] = axis;
        }
    }

    /** Orders the axes so that one operand's fastest comes last. */
    public Walker sortBy(int operand) {
        for (int i = 1; i < ndim; i++) {
            Axis moved = axes[i];
            int j = i;
            for (; j > 0 && axes[j - 1].pace(operand) < moved.pace(operand); j--) {
                axes[j] = axes[j - 1];
            }
            axes[j] = moved;
        }
        return this;
    }

    /** Joins neighbours that every operand walks as one axis. */
    public Walker merge() {
        for (int i = ndim - 1; i > 0; i--) {
            boolean joins = true;
            for (int operand = 0; operand < operands; operand++) {
                joins &= axes[i - 1].strides[operand] == axes[i].strides[operand] * axes[i].length;
            }
            if (joins) {
                Axis inner = take(i);
                axes[i - 1] = new Axis(axes[i - 1].length * inner.length, inner.strides);
            }
        }
        return this;
    }

    /** Removes an axis, for the caller to step along by itself. */
    public Axis take(int index) {
        Axis taken = axes[index];
        System.arraycopy(axes, index + 1, axes, index, --ndim - index);
        return taken;
    }

    public Axis takeLast() {
        return ndim == 0 ? last() : take(ndim - 1);
    }

    /** Returns the last axis, or one of length 1 if there is none. */
    public Axis last() {
        return ndim == 0 ? new Axis(1, new long[operands]) : axes[ndim - 1];
    }

    public Axis axis(int index) {
        return axes[index];
    }

    public int ndim() {
        return ndim;
    }

    /** Returns the number of points. */
    public long size() {
        long size = 1;
        for (int i = 0; i < ndim; i++) {
            size *= axes[i].length;
        }
        return size;
    }

    /** Returns one operand's offset at a point. */
    public long offset(long point, int operand) {
        long offset = 0;
        long rest = point;
        for (int i = ndim - 1; i > 0; i--) {
            long outer = rest / axes[i].length;
            offset += (rest - outer * axes[i].length) * axes[i].strides[operand];
            rest = outer;
        }
        return ndim == 0 ? 0 : offset + rest * axes[0].strides[operand];
    }

    /** Adds each operand's offset at a point to {@code offsets}. */
    public void advance(long point, long[] offsets) {
        for (int operand = 0; operand < operands && point != 0; operand++) {
            offsets[operand] += offset(point, operand);
        }
    }

    /** Visits the points {@code [from, to)} in runs, cut wherever the last axis or a batch of {@code most} ends. */
    public void forEachRun(long from, long to, int most, Run run) {
        Axis line = last();
        long[] offsets = new long[operands];
        advance(from, offsets);
        long column = from == 0 ? 0 : from % line.length;
        long row = ndim < 2 || from == 0 ? 0 : from / line.length % axes[ndim - 2].length;
        int room = most;
        for (long done = from; done < to; ) {
            int count = (int) Math.min(Math.min(line.length - column, to - done), room);
            run.accept(offsets, count, done);
            done += count;
            column += count;
            room = room == count ? most : room - count;
            line.advance(count, offsets);
            if (column == line.length && done < to) {
                line.advance(-column, offsets);
                axes[ndim - 2].advance(1, offsets);
                column = 0;
                if (++row == axes[ndim - 2].length) {
                    row = 0;
                    Arrays.fill(offsets, 0);
                    advance(done, offsets);
                }
            }
        }
    }
}
