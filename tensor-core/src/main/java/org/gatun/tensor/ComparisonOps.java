package org.gatun.tensor;

import org.gatun.tensor.compile.Elementwise;
import org.gatun.tensor.op.elementwise.Comparison;
import org.gatun.tensor.op.reduce.Extremum;

/** Elementwise comparisons, which give {@code BOOL}. NaN is neither equal to, less nor greater than anything. {@link Tensor} states the rules for operands and destinations. */
public sealed interface ComparisonOps permits Tensor {
    /** Returns whether x == other. */
    default Tensor equal(Tensor other) {
        return Elementwise.apply(Comparison.EQUAL, this, other);
    }

    /** Writes {@link #equal(Tensor)} into {@code out}. */
    default Tensor equal(Tensor other, Tensor out) {
        return Elementwise.into(out, Comparison.EQUAL, this, other);
    }

    /** Like {@link #equal(Tensor)}, with a weak scalar. */
    default Tensor equal(long other) {
        return Elementwise.apply(Comparison.EQUAL, this, other);
    }

    /** Writes {@link #equal(long)} into {@code out}. */
    default Tensor equal(long other, Tensor out) {
        return Elementwise.into(out, Comparison.EQUAL, this, other);
    }

    /** Like {@link #equal(Tensor)}, with a weak scalar. */
    default Tensor equal(double other) {
        return Elementwise.apply(Comparison.EQUAL, this, other);
    }

    /** Writes {@link #equal(double)} into {@code out}. */
    default Tensor equal(double other, Tensor out) {
        return Elementwise.into(out, Comparison.EQUAL, this, other);
    }

    /** Returns whether x != other. */
    default Tensor notEqual(Tensor other) {
        return Elementwise.apply(Comparison.NOT_EQUAL, this, other);
    }

    /** Writes {@link #notEqual(Tensor)} into {@code out}. */
    default Tensor notEqual(Tensor other, Tensor out) {
        return Elementwise.into(out, Comparison.NOT_EQUAL, this, other);
    }

    /** Like {@link #notEqual(Tensor)}, with a weak scalar. */
    default Tensor notEqual(long other) {
        return Elementwise.apply(Comparison.NOT_EQUAL, this, other);
    }

    /** Writes {@link #notEqual(long)} into {@code out}. */
    default Tensor notEqual(long other, Tensor out) {
        return Elementwise.into(out, Comparison.NOT_EQUAL, this, other);
    }

    /** Like {@link #notEqual(Tensor)}, with a weak scalar. */
    default Tensor notEqual(double other) {
        return Elementwise.apply(Comparison.NOT_EQUAL, this, other);
    }

    /** Writes {@link #notEqual(double)} into {@code out}. */
    default Tensor notEqual(double other, Tensor out) {
        return Elementwise.into(out, Comparison.NOT_EQUAL, this, other);
    }

    /** Returns whether x &lt; other. */
    default Tensor less(Tensor other) {
        return Elementwise.apply(Comparison.LESS, this, other);
    }

    /** Writes {@link #less(Tensor)} into {@code out}. */
    default Tensor less(Tensor other, Tensor out) {
        return Elementwise.into(out, Comparison.LESS, this, other);
    }

    /** Like {@link #less(Tensor)}, with a weak scalar. */
    default Tensor less(long other) {
        return Elementwise.apply(Comparison.LESS, this, other);
    }

    /** Writes {@link #less(long)} into {@code out}. */
    default Tensor less(long other, Tensor out) {
        return Elementwise.into(out, Comparison.LESS, this, other);
    }

    /** Like {@link #less(Tensor)}, with a weak scalar. */
    default Tensor less(double other) {
        return Elementwise.apply(Comparison.LESS, this, other);
    }

    /** Writes {@link #less(double)} into {@code out}. */
    default Tensor less(double other, Tensor out) {
        return Elementwise.into(out, Comparison.LESS, this, other);
    }

    /** Returns whether x &lt;= other. */
    default Tensor lessEqual(Tensor other) {
        return Elementwise.apply(Comparison.LESS_EQUAL, this, other);
    }

    /** Writes {@link #lessEqual(Tensor)} into {@code out}. */
    default Tensor lessEqual(Tensor other, Tensor out) {
        return Elementwise.into(out, Comparison.LESS_EQUAL, this, other);
    }

    /** Like {@link #lessEqual(Tensor)}, with a weak scalar. */
    default Tensor lessEqual(long other) {
        return Elementwise.apply(Comparison.LESS_EQUAL, this, other);
    }

    /** Writes {@link #lessEqual(long)} into {@code out}. */
    default Tensor lessEqual(long other, Tensor out) {
        return Elementwise.into(out, Comparison.LESS_EQUAL, this, other);
    }

    /** Like {@link #lessEqual(Tensor)}, with a weak scalar. */
    default Tensor lessEqual(double other) {
        return Elementwise.apply(Comparison.LESS_EQUAL, this, other);
    }

    /** Writes {@link #lessEqual(double)} into {@code out}. */
    default Tensor lessEqual(double other, Tensor out) {
        return Elementwise.into(out, Comparison.LESS_EQUAL, this, other);
    }

    /** Returns whether x &gt; other. */
    default Tensor greater(Tensor other) {
        return Elementwise.apply(Comparison.GREATER, this, other);
    }

    /** Writes {@link #greater(Tensor)} into {@code out}. */
    default Tensor greater(Tensor other, Tensor out) {
        return Elementwise.into(out, Comparison.GREATER, this, other);
    }

    /** Like {@link #greater(Tensor)}, with a weak scalar. */
    default Tensor greater(long other) {
        return Elementwise.apply(Comparison.GREATER, this, other);
    }

    /** Writes {@link #greater(long)} into {@code out}. */
    default Tensor greater(long other, Tensor out) {
        return Elementwise.into(out, Comparison.GREATER, this, other);
    }

    /** Like {@link #greater(Tensor)}, with a weak scalar. */
    default Tensor greater(double other) {
        return Elementwise.apply(Comparison.GREATER, this, other);
    }

    /** Writes {@link #greater(double)} into {@code out}. */
    default Tensor greater(double other, Tensor out) {
        return Elementwise.into(out, Comparison.GREATER, this, other);
    }

    /** Returns whether x &gt;= other. */
    default Tensor greaterEqual(Tensor other) {
        return Elementwise.apply(Comparison.GREATER_EQUAL, this, other);
    }

    /** Writes {@link #greaterEqual(Tensor)} into {@code out}. */
    default Tensor greaterEqual(Tensor other, Tensor out) {
        return Elementwise.into(out, Comparison.GREATER_EQUAL, this, other);
    }

    /** Like {@link #greaterEqual(Tensor)}, with a weak scalar. */
    default Tensor greaterEqual(long other) {
        return Elementwise.apply(Comparison.GREATER_EQUAL, this, other);
    }

    /** Writes {@link #greaterEqual(long)} into {@code out}. */
    default Tensor greaterEqual(long other, Tensor out) {
        return Elementwise.into(out, Comparison.GREATER_EQUAL, this, other);
    }

    /** Like {@link #greaterEqual(Tensor)}, with a weak scalar. */
    default Tensor greaterEqual(double other) {
        return Elementwise.apply(Comparison.GREATER_EQUAL, this, other);
    }

    /** Writes {@link #greaterEqual(double)} into {@code out}. */
    default Tensor greaterEqual(double other, Tensor out) {
        return Elementwise.into(out, Comparison.GREATER_EQUAL, this, other);
    }

    /** Returns {@link #isclose(Tensor, double, double)} with NumPy's tolerances, 1e-5 and 1e-8. */
    default Tensor isclose(Tensor other) {
        return isclose(other, 1e-5, 1e-8);
    }

    /** Writes {@link #isclose(Tensor)} into {@code out}. */
    default Tensor isclose(Tensor other, Tensor out) {
        return isclose(other, 1e-5, 1e-8, false, out);
    }

    /** Returns whether |x - other| &lt;= atol + rtol * |other|. */
    default Tensor isclose(Tensor other, double rtol, double atol) {
        return isclose(other, rtol, atol, false);
    }

    /** Like {@link #isclose(Tensor, double, double)}, and says whether NaN is close to NaN. */
    default Tensor isclose(Tensor other, double rtol, double atol, boolean equalNan) {
        return Elementwise.apply(Comparison.ISCLOSE, this, other, rtol, atol, equalNan ? 1L : 0L);
    }

    /** Writes {@link #isclose(Tensor, double, double, boolean)} into {@code out}. */
    default Tensor isclose(Tensor other, double rtol, double atol, boolean equalNan, Tensor out) {
        return Elementwise.into(out, Comparison.ISCLOSE, this, other, rtol, atol, equalNan ? 1L : 0L);
    }

    /** Returns whether {@link #isclose(Tensor)} holds for every element. */
    default boolean allclose(Tensor other) {
        return allclose(other, 1e-5, 1e-8);
    }

    /** Returns whether {@link #isclose(Tensor, double, double)} holds for every element. */
    default boolean allclose(Tensor other, double rtol, double atol) {
        return allclose(other, rtol, atol, false);
    }

    /** Returns whether {@link #isclose(Tensor, double, double, boolean)} holds for every element. */
    default boolean allclose(Tensor other, double rtol, double atol, boolean equalNan) {
        try (Scope _ = Scope.open()) {
            return Elementwise.reduce(
                            "allclose",
                            Extremum.ALL,
                            Axes.of(),
                            Comparison.ISCLOSE,
                            this,
                            other,
                            rtol,
                            atol,
                            equalNan ? 1L : 0L)
                    .getBoolean();
        }
    }
}
