package org.gatun.tensor;

import org.gatun.tensor.compile.Elementwise;
import org.gatun.tensor.kernel.Elements;
import org.gatun.tensor.kernel.Engine;
import org.gatun.tensor.kernel.StridedTensor;
import org.gatun.tensor.op.elementwise.Cast;
import org.gatun.tensor.op.elementwise.Copies;

/** Copies, conversions and assignment. */
public sealed interface CopyOps permits Tensor {
    private StridedTensor self() {
        return StridedTensor.describing((Tensor) this);
    }

    /** Returns a writable copy in C order. */
    default Tensor copy() {
        return astype(((Tensor) this).dtype());
    }

    /** Returns this tensor if it is in C order, or else a copy that is. */
    default Tensor contiguous() {
        self().storage().check();
        return self().isContiguous() ? (Tensor) this : copy();
    }

    /**
     * Returns a copy converted to a dtype. Floats truncate to integers, integers wrap to narrower ones, and complex
     * numbers lose their imaginary part.
     */
    default Tensor astype(DType dtype) {
        return Elementwise.apply(Cast.to(dtype), this);
    }

    /** Overwrites the elements with a source's, broadcast and converted as by {@link #astype}; returns this tensor. */
    default Tensor copyFrom(Tensor source) {
        return Engine.apply(new Copies.CopyFrom(), (Tensor) this, source);
    }

    /** Sets every element as {@link Tensor#setDouble} would, and returns this tensor. */
    default Tensor fill(double value) {
        return fillWith(Elements.encode("fill", self().dtype().realType(), value), 0);
    }

    /** Sets every element as {@link Tensor#setLong} would, and returns this tensor. */
    default Tensor fill(long value) {
        return fillWith(Elements.encode("fill", self().dtype().realType(), value), 0);
    }

    /** Sets every element to 1 or 0, and returns this tensor. */
    default Tensor fill(boolean value) {
        return fill(value ? 1 : 0);
    }

    /** Sets every element of a complex tensor, and returns it. */
    default Tensor fill(Complex value) {
        DType part = Elements.partOf("fill", self().dtype(), value);
        return fillWith(Elements.encode("fill", part, value.real()), Elements.encode("fill", part, value.imag()));
    }

    /** Sets every element of a {@code STRING} tensor, and returns it. */
    default Tensor fill(String value) {
        self().requireWritable("fill");
        try (Scope _ = Scope.open()) {
            StridedTensor cell = self().dtype() == DType.STRING ? StridedTensor.allocate(DType.STRING) : self();
            Elements.setString("fill", cell, 0, value);
            return copyFrom(cell);
        }
    }

    private Tensor fillWith(long real, long imaginary) {
        return Engine.apply(new Copies.Fill(real, imaginary), (Tensor) this);
    }
}
