package org.gatun.conformance.differential;

import static org.gatun.conformance.differential.Subject.ALL;
import static org.gatun.conformance.differential.Subject.NUMBERS;

import java.util.List;
import java.util.stream.Stream;
import org.gatun.tensor.DType;
import org.gatun.tensor.GridIndexing;
import org.gatun.tensor.Tensor;

/** The functions that make tensors. */
final class CreationSubjects {
    private CreationSubjects() {}

    static List<Subject> all() {
        return List.of(
                Subject.simple("zerosLike", ALL, "np.zeros_like(a)", Tensor::zerosLike),
                Subject.simple("emptyLike", ALL, "np.zeros_like(a)", Tensor::emptyLike),
                Subject.simple("onesLike", NUMBERS, "np.ones_like(a)", Tensor::onesLike),
                Subject.simple("fullLike", NUMBERS, "np.full_like(a, 1)", a -> Tensor.fullLike(a, 1)),
                new Subject("full", NUMBERS, CreationSubjects::full),
                new Subject("eye", NUMBERS, CreationSubjects::eye),
                new Subject("arange", Subject.dtypes(d -> d.isInteger() || d.isFloating()), CreationSubjects::arange),
                new Subject(
                        "linspace", Subject.dtypes(d -> d.isFloating() || d.isComplex()), CreationSubjects::linspace),
                new Subject("meshgrid", NUMBERS, CreationSubjects::meshgrid));
    }

    private static void full(Trial t) {
        DType dtype = t.dtype();
        long[] shape = t.shape();
        long value = t.between(0, dtype == DType.BOOL ? 1 : 100);
        t.expect("[np.full(b, value, a) for value in (0, 0, 1, c)]", Subject.numpyName(dtype), shape, value)
                .keepingDtype()
                .from(() -> List.of(
                        Tensor.zeros(dtype, shape),
                        Tensor.empty(dtype, shape),
                        Tensor.ones(dtype, shape),
                        Tensor.full(dtype, value, shape)));
    }

    private static void eye(Trial t) {
        long[] shape = t.shape(2, 2);
        int k = t.between(-7, 7);
        t.expect("np.eye(*b, c, a)", Subject.numpyName(t.dtype()), shape, k)
                .keepingDtype()
                .from(() -> Tensor.eye(t.dtype(), shape[0], shape[1], k));
    }

    private static void arange(Trial t) {
        long start = t.between(0, 100);
        long stop = t.between(0, 100);
        long step = t.oneOf(List.of(1, 2, 7)) * (start > stop && !t.oneIn(5) ? -1L : 1L);
        t.expect(
                        "np.arange(b, c, d).astype(a), np.arange(b / 10, c / 10, d / 10)",
                        Subject.numpyName(t.dtype()),
                        start,
                        stop,
                        step)
                .keepingDtype()
                .from(() -> List.of(
                        Tensor.arange(t.dtype(), start, stop, step),
                        Tensor.arange(start / 10.0, stop / 10.0, step / 10.0)));
    }

    private static void linspace(Trial t) {
        double start = t.random().nextGaussian();
        double stop = t.random().nextGaussian();
        long count = t.shape(1, 1)[0];
        boolean endpoint = t.oneIn(2);
        t.expect("np.linspace(b, c, d, e, dtype=a)", Subject.numpyName(t.dtype()), start, stop, count, endpoint)
                .keepingDtype()
                .from(() -> Tensor.linspace(t.dtype(), start, stop, count, endpoint));
    }

    private static void meshgrid(Trial t) {
        Tensor a = t.operand(t.dtype(), t.shape(1, 1));
        Tensor b = t.operand(t.dtype(), t.between(0, 3));
        t.expect("np.meshgrid(a, b) + np.meshgrid(a, b, b, indexing='ij')", a, b)
                .from(() -> Stream.concat(
                                Tensor.meshgrid(a, b).stream(), Tensor.meshgrid(GridIndexing.IJ, a, b, b).stream())
                        .toList());
    }
}
