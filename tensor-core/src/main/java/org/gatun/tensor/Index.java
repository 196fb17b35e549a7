package org.gatun.tensor;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One entry of a typed slice. Bounds count from the end when negative and are clamped to the axis, as in Python.
 *
 * {@snippet :
 * Tensor view = t.slice(Index.from(1), Index.all().step(-1), Index.ellipsis(), Index.newAxis()); // "1:, ::-1, ..., None"
 * }
 */
public final class Index {
    enum Form {
        AT,
        RANGE,
        ELLIPSIS,
        NEW_AXIS
    }

    final Form form;
    final @Nullable Long start;
    final @Nullable Long stop;
    final long step;

    Index(Form form, @Nullable Long start, @Nullable Long stop, long step) {
        if (step == 0) {
            throw new IllegalArgumentException("slice: the step is 0; use a positive or a negative step");
        }
        this.form = form;
        this.start = start;
        this.stop = stop;
        this.step = step;
    }

    /** Picks one position and drops the axis. */
    public static Index at(long index) {
        return new Index(Form.AT, index, null, 1);
    }

    /** Takes the whole axis: {@code :}. */
    public static Index all() {
        return new Index(Form.RANGE, null, null, 1);
    }

    /** Takes {@code start:}. */
    public static Index from(long start) {
        return new Index(Form.RANGE, start, null, 1);
    }

    /** Takes {@code :stop}. */
    public static Index to(long stop) {
        return new Index(Form.RANGE, null, stop, 1);
    }

    /** Takes {@code start:stop}. */
    public static Index range(long start, long stop) {
        return range(start, stop, 1);
    }

    /** Takes {@code start:stop:step}. */
    public static Index range(long start, long stop, long step) {
        return new Index(Form.RANGE, start, stop, step);
    }

    /** Stands for all the axes that the other entries leave: {@code ...}. */
    public static Index ellipsis() {
        return new Index(Form.ELLIPSIS, null, null, 1);
    }

    /** Inserts an axis of length 1: {@code None}. */
    public static Index newAxis() {
        return new Index(Form.NEW_AXIS, null, null, 1);
    }

    /** Returns this range with another step. */
    public Index step(long newStep) {
        if (form != Form.RANGE) {
            throw new IllegalArgumentException("slice: " + this + " is not a range, so it takes no step");
        }
        return new Index(form, start, stop, newStep);
    }

    @Override
    public String toString() {
        return switch (form) {
            case AT -> String.valueOf(start);
            case RANGE ->
                Objects.toString(start, "") + ":" + Objects.toString(stop, "") + (step == 1 ? "" : ":" + step);
            case ELLIPSIS -> "...";
            case NEW_AXIS -> "None";
        };
    }
}
