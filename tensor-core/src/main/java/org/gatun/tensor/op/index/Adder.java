package org.gatun.tensor.op.index;

import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Pins;
import org.gatun.tensor.kernel.Raw;
import org.gatun.tensor.kernel.RawElements;
import org.gatun.tensor.kernel.Storage;
import org.jspecify.annotations.Nullable;

/** Adds runs of values into a table, one after another, so that repeated indices sum in a fixed order. */
final class Adder implements OffsetLister.Batch {
    private static final long STAGE_BYTES = 4096;

    private final DType dtype;
    private final int width;
    private final long run;
    private final long values;
    /** The table's address, or where its first element is in {@link #storage}. */
    private final long origin;
    /** The storage of a table without an address, whose runs pass through {@link #stage}. */
    private final @Nullable Storage storage;

    private final long stage;

    Adder(Pins pins, Tensor table, Tensor values, long run) {
        this.dtype = table.dtype();
        this.width = dtype.byteSize();
        this.run = run;
        this.values = pins.address(values);
        boolean direct = Pins.isAddressable(table);
        this.origin = direct ? pins.address(table) : table.offset() * width;
        this.storage = direct ? null : pins.pin(table).storage();
        this.stage = direct ? 0 : pins.scratch(STAGE_BYTES);
    }

    static void requireAddable(String op, DType table, DType values) {
        if (table == DType.STRING || kind(values) > kind(table)) {
            throw new IllegalArgumentException(op + ": cannot add " + values + " values into a " + table
                    + " tensor; convert one of them to the other's kind of number with astype");
        }
    }

    private static int kind(DType dtype) {
        if (dtype.isComplex() || dtype.isFloating()) {
            return dtype.isComplex() ? 3 : 2;
        }
        return dtype == DType.BOOL ? 0 : 1;
    }

    @Override
    public void accept(long[] offsets, long[] sources, int count, long first) {
        for (int i = 0; i < count; i++) {
            long to = origin + offsets[i] * width;
            long from = values + sources[i] * width;
            if (storage == null) {
                add(to, from, run * width);
            } else {
                addStaged(storage, to, from);
            }
        }
    }

    private void addStaged(Storage table, long to, long from) {
        for (long done = 0; done < run * width; done += STAGE_BYTES) {
            long bytes = Math.min(STAGE_BYTES, run * width - done);
            table.read(to + done, width, width, (int) bytes / width, stage);
            add(stage, from + done, bytes);
            table.write(to + done, width, width, (int) bytes / width, stage);
        }
    }

    private void add(long to, long from, long bytes) {
        if (dtype == DType.FLOAT32 || dtype == DType.COMPLEX64) {
            for (long at = 0; at < bytes; at += Float.BYTES) {
                Raw.setFloat(to + at, Raw.getFloat(to + at) + Raw.getFloat(from + at));
            }
        } else if (dtype == DType.FLOAT64 || dtype == DType.COMPLEX128) {
            for (long at = 0; at < bytes; at += Double.BYTES) {
                Raw.setDouble(to + at, Raw.getDouble(to + at) + Raw.getDouble(from + at));
            }
        } else {
            addOther(to, from, bytes);
        }
    }

    private void addOther(long to, long from, long bytes) {
        for (long at = 0; at < bytes; at += width) {
            if (dtype.isFloating()) {
                double sum = RawElements.getDouble(dtype, to + at) + RawElements.getDouble(dtype, from + at);
                RawElements.setDouble(dtype, to + at, sum);
            } else {
                long sum = RawElements.getLong(dtype, to + at) + RawElements.getLong(dtype, from + at);
                RawElements.setLong(dtype, to + at, sum);
            }
        }
    }
}
