package org.gatun.conformance.differential;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.VectorChoice;

/** Dense sweeps of the real functions that round, so that the error bounds meet their worst cases. */
final class AccuracySubjects {
    private static final int POINTS = 4096;

    /** Each sweep covers a range around zero; the last ones reach where the exponentials overflow. */
    private static final List<Double> RADII = List.of(0.01, 0.5, 1.0, 1.0, 2.0, 4.0, 20.0, 110.0, 750.0);

    private AccuracySubjects() {}

    static List<Subject> all() {
        String unary = "acos acosh asin asinh atan atanh cbrt cos cosh erf erfc exp expm1 log log10 log1p log2 rsqrt"
                + " sigmoid sin sinh tan tanh";
        return Stream.concat(
                        Stream.of(unary.split(" ")).map(name -> sweep(name, t -> check(t, name, List.of(points(t))))),
                        Stream.of("atan2", "hypot", "logaddexp", "pow")
                                .map(name -> sweep(name, t -> check(t, name, List.of(points(t), points(t))))))
                .toList();
    }

    private static Subject sweep(String name, Consumer<Trial> body) {
        return new Subject(name + "(sweep)", Subject.FLOATS, body);
    }

    private static Tensor points(Trial t) {
        double radius = t.oneOf(RADII);
        return t.tensors().uniform(t.dtype(), -radius, radius, POINTS);
    }

    private static void check(Trial t, String name, List<Object> operands) {
        ElementwiseSubjects.expect(t, name, operands).from(() -> {
            // Vector code would be slow at this size until it is compiled.
            VectorChoice.setPolicy(VectorChoice.Policy.MACHINE);
            return ElementwiseCall.invoke(name, operands, null);
        });
    }
}
