package org.gatun.conformance.differential;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.testing.NumPy;

/** The elementwise functions: with tensors of mixed dtypes, weak scalars, and separate or overlapping destinations. */
final class ElementwiseSubjects {
    private static final List<String> UNARY = words("""
            abs acos acosh asin asinh atan atanh bitwiseInvert cbrt ceil conj cos cosh erf erfc exp expm1 floor isfinite
            isinf isnan log log10 log1p log2 logicalNot negative positive reciprocal round rsqrt sigmoid sign signbit
            sin sinh sqrt square tan tanh trunc""");

    private static final List<String> BINARY = words("""
            add atan2 bitwiseAnd bitwiseLeftShift bitwiseOr bitwiseRightShift bitwiseXor copysign divide equal
            floorDivide greater greaterEqual hypot less lessEqual logaddexp logicalAnd logicalOr logicalXor maximum
            minimum multiply nextafter notEqual pow remainder subtract""");

    /** Functions that NumPy lacks, or computes less well than the standard asks. */
    private static final Map<String, String> MODELS = Map.of(
            "erf",
            "precise(erf, a, like=real_only)",
            "erfc",
            "precise(erfc, a, like=real_only)",
            "sigmoid",
            "precise(sigmoid, a, like=real_only)",
            "rsqrt",
            "precise(rsqrt, a, like=real_only)",
            "expm1",
            "precise(expm1, a)",
            "log1p",
            "precise(log1p, a)");

    /** The standard leaves complex arithmetic on infinities to the implementation. */
    private static final Set<String> FINITE_WHEN_COMPLEX = Set.of("multiply", "square", "divide", "reciprocal", "pow");

    private static final List<Object> LONGS = List.of(0L, 1L, 2L, 3L, -1L, -7L, 127L, 256L, 1L << 40);
    private static final List<Object> DOUBLES = List.of(0.0, -0.0, 0.5, 2.0, -1.0, -2.5, 3.0, Double.NaN);

    private ElementwiseSubjects() {}

    static List<Subject> all() {
        List<Subject> subjects = new ArrayList<>();
        UNARY.forEach(name -> subjects.add(new Subject(name, Subject.NUMBERS, t -> unary(t, name))));
        for (String name : BINARY) {
            subjects.add(new Subject(name, Subject.NUMBERS, t -> binary(t, name)));
            if (!name.startsWith("logical")) {
                subjects.add(new Subject(name + "(scalar)", Subject.NUMBERS, t -> withScalar(t, name)));
            }
        }
        return subjects;
    }

    private static void unary(Trial t, String name) {
        Tensor values = t.draw(range(name, t.dtype()), t.dtype(), t.shape());
        check(t, name, name.equals("reciprocal") ? asDivisor(values) : values, List.of());
    }

    private static void binary(Trial t, String name) {
        DType other = t.partner();
        Values range = range(name, t.dtype().isComplex() ? t.dtype() : other);
        long[] shape = t.shape();
        Tensor left = t.draw(range, t.dtype(), t.oneIn(4) ? t.broadcastable(shape) : shape);
        Tensor right = t.draw(range, other, t.broadcastable(shape));
        if (name.equals("floorDivide") || name.equals("remainder")) {
            right = asDivisor(right);
        } else if (name.equals("pow") && other.isInteger()) {
            right = NumPy.eval("np.where(a < 0, ~a, a)", right);
        }
        check(t, name, left, List.of(right));
    }

    private static void withScalar(Trial t, String name) {
        Object scalar = t.oneOf(name.startsWith("bitwise") || t.oneIn(2) ? LONGS : DOUBLES);
        if (scalar.equals(0L) && (name.equals("floorDivide") || name.equals("remainder"))) {
            scalar = 5L;
        } else if (name.equals("pow") && t.dtype().isComplex() && !(Math.abs(((Number) scalar).doubleValue()) < 8)) {
            scalar = 4L;
        }
        check(t, name, t.draw(range(name, t.dtype()), t.dtype(), t.shape()), List.of(scalar));
    }

    private static void check(Trial t, String name, Tensor leading, List<Object> others) {
        boolean overlapping = t.oneIn(4);
        List<Object> operands = new ArrayList<>(List.of(overlapping ? t.writable(leading) : t.operand(leading)));
        others.forEach(other -> operands.add(other instanceof Tensor tensor ? t.operand(tensor) : other));
        Expectation expectation = expect(t, name, operands);
        expectation.from(() -> {
            Tensor fresh = ElementwiseCall.invoke(name, operands, null);
            if (!overlapping && t.oneIn(2)) {
                return fresh;
            }
            long[] shape = fresh.shape().toArray();
            Tensor first = (Tensor) operands.getFirst();
            if (overlapping && first.dtype() == fresh.dtype() && first.shape().equals(fresh.shape())) {
                t.note("into an overlapping destination");
                return ElementwiseCall.invoke(name, operands, rearranged(t, first));
            }
            t.note("into a destination");
            return ElementwiseCall.invoke(name, operands, t.writable(t.draw(Values.MODERATE, fresh.dtype(), shape)));
        });
    }

    static Expectation expect(Trial t, String name, List<Object> operands) {
        Object[] arguments = operands.toArray();
        boolean complex = operands.stream()
                .anyMatch(o -> o instanceof Tensor tensor && tensor.dtype().isComplex());
        Bound bound = Bound.of(name);
        String function = "np." + name.replaceAll("[A-Z]", "_$0").toLowerCase(Locale.ROOT);
        String names = operands.size() == 1 ? "a" : "a, b";
        boolean exact = bound.ulps(complex ? DType.COMPLEX128 : DType.FLOAT64) == 0;
        String code = exact ? function + "(" + names + ")" : "precise(" + function + ", " + names + ")";
        if (name.equals("nextafter") && Expectation.promotesToBfloat16(arguments)) {
            code = "nextafter_bfloat16(a, b)";
        }
        Expectation expectation =
                t.expect(MODELS.getOrDefault(name, code), arguments).within(bound);
        return switch (name) {
            case "maximum", "minimum" -> expectation.anyZeroSign();
            case "logaddexp" -> expectation.atScale("1");
            case "expm1", "log1p", "pow" -> complex ? expectation.anyZeroSign() : expectation;
            default -> expectation;
        };
    }

    /** Returns the same cells as a tensor has, in the same or another order. */
    private static Tensor rearranged(Trial t, Tensor tensor) {
        if (tensor.ndim() == 0 || t.oneIn(3)) {
            return tensor;
        }
        if (tensor.ndim() == 2 && tensor.size(0) == tensor.size(1)) {
            return tensor.transpose();
        }
        return tensor.slice(t.oneIn(2) ? "::-1" : "..., ::-1");
    }

    /** Integer division by zero throws, where NumPy warns. */
    private static Tensor asDivisor(Tensor values) {
        boolean whole = values.dtype().isInteger() || values.dtype() == DType.BOOL;
        return whole ? NumPy.eval("np.where(a, a, np.ones_like(a))", values) : values;
    }

    private static Values range(String name, DType dtype) {
        return dtype.isComplex() && FINITE_WHEN_COMPLEX.contains(name) ? Values.MODERATE : Values.SPECIAL;
    }

    private static List<String> words(String text) {
        return List.of(text.split("\\s+"));
    }
}
