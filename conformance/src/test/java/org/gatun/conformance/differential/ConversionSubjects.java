package org.gatun.conformance.differential;

import static org.gatun.conformance.differential.Subject.NUMBERS;
import static org.gatun.conformance.differential.Subject.REALS;

import java.util.ArrayList;
import java.util.List;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;

/** Casts, and the elementwise functions that take options or three operands. */
final class ConversionSubjects {
    private ConversionSubjects() {}

    static List<Subject> all() {
        List<Subject> subjects = new ArrayList<>(List.of(
                Subject.simple("real", NUMBERS, "a.real", Tensor::real),
                Subject.simple("imag", NUMBERS, "a.imag", Tensor::imag),
                Subject.simple(
                        "nanToNum",
                        Subject.dtypes(ConversionSubjects::isNumPyNumber),
                        "np.nan_to_num(a)",
                        Tensor::nanToNum),
                new Subject("complex", List.of(DType.FLOAT32, DType.FLOAT64), ConversionSubjects::complex),
                new Subject("where", NUMBERS, ConversionSubjects::where),
                new Subject("clip", REALS, ConversionSubjects::clip),
                new Subject("isclose", NUMBERS, ConversionSubjects::isclose),
                new Subject("equal(STRING)", List.of(DType.STRING), ConversionSubjects::equalStrings),
                Subject.simple("toDoubleArray", REALS, "a.ravel().astype(float)", a -> Tensor.of(a.toDoubleArray())),
                Subject.simple(
                        "doubleStream",
                        REALS,
                        "a.ravel().astype(float)",
                        a -> Tensor.of(a.doubleStream().toArray())),
                Subject.simple(
                        "longStream",
                        Subject.INTEGERS,
                        "a.ravel().astype(int)",
                        a -> Tensor.of(a.longStream().toArray())),
                Subject.simple("map", Subject.FLOATS, "-a", a -> a.map(x -> -x))));
        NUMBERS.forEach(target -> subjects.add(new Subject("astype(" + target + ")", NUMBERS, t -> astype(t, target))));
        return subjects;
    }

    private static boolean isNumPyNumber(DType dtype) {
        return dtype != DType.STRING && dtype != DType.BFLOAT16;
    }

    private static void astype(Trial t, DType target) {
        boolean inexact = t.dtype().isFloating() || t.dtype().isComplex();
        // What a float outside an integer dtype's range becomes depends on the processor in NumPy.
        Tensor a = inexact && target.isInteger()
                ? t.operand(t.tensors().uniform(t.dtype(), target.isUnsigned() ? -0.9 : -120, 120, t.shape()))
                : t.operand();
        t.expect("a.astype(b)", a, Subject.numpyName(target))
                .bfloat16If(target == DType.BFLOAT16)
                .from(() -> a.astype(target));
    }

    private static void complex(Trial t) {
        Tensor a = t.operand();
        Tensor b = t.operand(t.dtype(), a.shape().toArray());
        t.expect("np.stack([a, b], -1).view(np.result_type(a, 1j))[..., 0]", a, b)
                .from(() -> Tensor.complex(a, b));
    }

    private static void where(Trial t) {
        Tensor a = t.operand();
        long[] shape = a.shape().toArray();
        Tensor b = t.operand(t.partner(), t.broadcastable(shape));
        Tensor c = t.operand(DType.BOOL, t.broadcastable(shape));
        t.expect("np.where(c, a, b)", a, b, c).from(() -> Tensor.where(c, a, b));
        t.expect("np.where(b, a, 1), np.where(b, 0.5, a), np.where(a, 1, 0)", a, c)
                .from(() -> List.of(Tensor.where(c, a, 1), Tensor.where(c, 0.5, a), Tensor.where(a, 1, 0)));
    }

    private static void clip(Trial t) {
        Tensor a = t.operand();
        Tensor b = t.operand(t.dtype(), t.broadcastable(a.shape().toArray()));
        Tensor c = t.operand(t.dtype(), t.broadcastable(a.shape().toArray()));
        t.expect("np.clip(a, b, c), np.clip(a, -1, 3), np.clip(a, 2, 256), np.clip(a, -0.5, 1.5)", a, b, c)
                .anyZeroSign()
                .from(() -> List.of(a.clip(b, c), a.clip(-1, 3), a.clip(2, 256), a.clip(-0.5, 1.5)));
    }

    private static void isclose(Trial t) {
        Tensor a = t.operand(Values.HOLED, 0);
        Tensor b = t.oneIn(4)
                ? a
                : t.operand(t.draw(
                        Values.HOLED, t.dtype(), t.broadcastable(a.shape().toArray())));
        t.expect("np.isclose(a, b), np.isclose(a, b, 0.5, 0.25), np.allclose(a, b)", a, b)
                .from(() -> List.of(a.isclose(b), a.isclose(b, 0.5, 0.25), Tensor.of(a.allclose(b))));
    }

    private static void equalStrings(Trial t) {
        Tensor a = t.operand();
        Tensor b = t.operand(DType.STRING, t.broadcastable(a.shape().toArray()));
        t.expect("a == b, a != b", a, b).from(() -> List.of(a.equal(b), a.notEqual(b)));
    }
}
