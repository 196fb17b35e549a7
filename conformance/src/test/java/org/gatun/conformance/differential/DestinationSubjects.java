package org.gatun.conformance.differential;

import static org.gatun.conformance.differential.Subject.NUMBERS;

import java.util.List;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;

/** Destinations of another dtype or a larger shape, and ones that are shifted against their operands. */
final class DestinationSubjects {
    private static final List<DType> IN_NUMPY = Subject.dtypes(d -> d != DType.STRING && d != DType.BFLOAT16);

    private DestinationSubjects() {}

    static List<Subject> all() {
        return List.of(
                new Subject("add(other destination)", IN_NUMPY, DestinationSubjects::otherDestination),
                new Subject("add(shifted destination)", NUMBERS, DestinationSubjects::shiftedDestination),
                new Subject("add(broadcast into itself)", NUMBERS, DestinationSubjects::broadcastIntoItself));
    }

    private static void otherDestination(Trial t) {
        long[] shape = t.shape();
        Tensor a = t.operand(t.dtype(), t.broadcastable(shape));
        Tensor b = t.operand(t.dtype(), t.broadcastable(shape));
        Tensor out = t.writable(t.draw(Values.MODERATE, t.oneOf(IN_NUMPY), shape));
        t.expect("np.add(a, b, out=c)", a, b, out).from(() -> a.add(b, out));
    }

    private static void shiftedDestination(Trial t) {
        Tensor a = t.writable(t.draw(Values.SPECIAL, t.dtype(), t.shape(1, 3)));
        String leading = t.oneIn(2) ? "" : "..., ";
        boolean forward = t.oneIn(2);
        String from = leading + (forward ? ":-1" : "1:");
        String to = leading + (forward ? "1:" : ":-1");
        t.expect("assigned(a, np.s_[" + to + "], a[" + from + "] + a[" + to + "])", a)
                .from(() -> {
                    a.slice(from).add(a.slice(to), a.slice(to));
                    return a;
                });
    }

    private static void broadcastIntoItself(Trial t) {
        Tensor a = t.writable(t.draw(Values.SPECIAL, t.dtype(), t.shape(1, 3)));
        String first = t.oneIn(2) ? ":1" : "..., :1";
        t.expect("a + a[" + first + "]", a).from(() -> a.add(a.slice(first), a));
    }
}
