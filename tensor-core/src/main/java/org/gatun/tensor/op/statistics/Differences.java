package org.gatun.tensor.op.statistics;

import java.util.ArrayList;
import java.util.List;
import org.gatun.tensor.DType;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Shapes;
import org.gatun.tensor.kernel.StridedTensor;
import org.jspecify.annotations.Nullable;

/** Differences of neighbouring elements. */
public final class Differences {
    private Differences() {}

    /** Returns the {@code n}-th differences along {@code axis}, after joining what goes before and after. */
    public static Tensor diff(Tensor t, int n, int axis, @Nullable Tensor prepend, @Nullable Tensor append) {
        int along = Shapes.axis("diff", axis, t.ndim());
        if (n < 0) throw new IllegalArgumentException("diff: the order is " + n + "; pass 0 or more");
        if (t.dtype() == DType.STRING) {
            throw new IllegalArgumentException("diff: STRING elements cannot be subtracted; compare slices with equal");
        }
        if (n == 0) return t.copy();
        try (Scope scope = Scope.open()) {
            Tensor result = joined(t, along, prepend, append);
            if (n >= result.size(along) || result.size() == 0) {
                long[] shape = Shapes.resized(result, along, Math.max(0, result.size(along) - n));
                StridedTensor.describing(result).storage().check();
                return scope.keep(Tensor.zeros(result.dtype(), shape));
            }
            String leading = ":, ".repeat(along);
            for (int order = 0; order < n; order++) {
                Tensor later = result.slice(leading + "1:");
                Tensor earlier = result.slice(leading + ":-1");
                result = result.dtype() == DType.BOOL ? later.notEqual(earlier) : later.subtract(earlier);
            }
            return scope.keep(result);
        }
    }

    private static Tensor joined(Tensor t, int axis, @Nullable Tensor prepend, @Nullable Tensor append) {
        if (prepend == null && append == null) return t;
        long[] edge = Shapes.resized(t, axis, 1);
        List<Tensor> parts = new ArrayList<>();
        if (prepend != null) parts.add(prepend.ndim() == 0 ? prepend.broadcastTo(edge) : prepend);
        parts.add(t);
        if (append != null) parts.add(append.ndim() == 0 ? append.broadcastTo(edge) : append);
        return Tensor.concat(parts, axis);
    }
}
