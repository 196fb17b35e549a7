package org.gatun.tensor;

import java.util.Arrays;
import java.util.Objects;
import org.gatun.tensor.kernel.Layout;
import org.gatun.tensor.kernel.Shapes;
import org.gatun.tensor.op.view.View;
import org.jspecify.annotations.Nullable;

/** Parses Python's slice notation and applies it to a layout. */
record Slicing(Index[] indices) implements View {
    @Override
    public String label() {
        return "slice";
    }

    static Index[] parse(String text) {
        String body = text.strip();
        if (body.isEmpty()) {
            return new Index[0];
        }
        String[] entries = (body.endsWith(",") ? body.substring(0, body.length() - 1) : body).split(",", -1);
        Index[] indices = new Index[entries.length];
        for (int i = 0; i < entries.length; i++) {
            indices[i] = parseEntry(text, entries[i].strip());
        }
        return indices;
    }

    private static Index parseEntry(String text, String entry) {
        if (entry.equals("...")) {
            return Index.ellipsis();
        }
        if (entry.equals("None") || entry.equals("newaxis")) {
            return Index.newAxis();
        }
        String[] parts = entry.split(":", -1);
        if (entry.isEmpty() || parts.length > 3) {
            throw malformed(text, entry, null);
        }
        try {
            if (parts.length == 1) {
                return Index.at(Long.parseLong(entry));
            }
            Long step = parts.length == 3 ? bound(parts[2]) : null;
            return new Index(Index.Form.RANGE, bound(parts[0]), bound(parts[1]), step == null ? 1 : step);
        } catch (NumberFormatException e) {
            throw malformed(text, entry, e);
        }
    }

    private static @Nullable Long bound(String part) {
        String number = part.strip();
        return number.isEmpty() || number.equals("None") ? null : Long.valueOf(number);
    }

    private static IllegalArgumentException malformed(String text, String entry, @Nullable Throwable cause) {
        return new IllegalArgumentException(
                "slice: cannot read \"" + entry + "\" in \"" + text
                        + "\"; write an integer, start:stop:step, ... or None between the commas",
                cause);
    }

    @Override
    public Layout apply(Layout source) {
        int skipped = source.ndim() - axesUsed(source, indices);
        long[] shape = new long[source.ndim() + indices.length];
        long[] strides = new long[shape.length];
        long offset = source.offset();
        int from = 0;
        int to = 0;
        for (int i = 0; i <= indices.length; i++) {
            Index index = i < indices.length ? indices[i] : Index.ellipsis();
            switch (index.form) {
                case AT -> {
                    offset += source.position("slice", from, Objects.requireNonNull(index.start)) * source.stride(from);
                    from++;
                }
                case RANGE -> {
                    long length = source.dim(from);
                    boolean forward = index.step > 0;
                    long start = clamp(index.start, forward ? 0 : length - 1, length, forward);
                    long stop = clamp(index.stop, forward ? length : -1, length, forward);
                    long span = forward ? stop - start : start - stop;
                    long count = span <= 0 ? 0 : 1 + Math.abs((span - 1) / index.step);
                    offset += count == 0 ? 0 : start * source.stride(from);
                    shape[to] = count;
                    // A huge step may overflow the product, but then it is never taken.
                    strides[to++] = source.stride(from++) * (count > 1 ? index.step : 1);
                }
                case ELLIPSIS -> {
                    for (; skipped > 0; skipped--) {
                        shape[to] = source.dim(from);
                        strides[to++] = source.stride(from++);
                    }
                }
                case NEW_AXIS -> shape[to++] = 1;
            }
        }
        return Layout.of("slice", Arrays.copyOf(shape, to), Arrays.copyOf(strides, to), offset);
    }

    private static int axesUsed(Layout source, Index[] indices) {
        int used = 0;
        int ellipses = 0;
        for (Index index : indices) {
            used += index.form == Index.Form.AT || index.form == Index.Form.RANGE ? 1 : 0;
            ellipses += index.form == Index.Form.ELLIPSIS ? 1 : 0;
        }
        if (ellipses > 1) {
            throw new IllegalArgumentException(
                    "slice: " + Arrays.toString(indices) + " has more than one ellipsis; keep one");
        }
        if (used > source.ndim()) {
            throw new IllegalArgumentException("slice: " + Arrays.toString(indices) + " indexes " + used
                    + " axes, but shape " + Shapes.text(source.shape()) + " has " + source.ndim() + "; drop an entry");
        }
        return used;
    }

    private static long clamp(@Nullable Long bound, long absent, long length, boolean forward) {
        if (bound == null) {
            return absent;
        }
        long position = bound < 0 ? bound + length : bound;
        return forward ? Math.clamp(position, 0, length) : Math.clamp(position, -1, length - 1);
    }
}
