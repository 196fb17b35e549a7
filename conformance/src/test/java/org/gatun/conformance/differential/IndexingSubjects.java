package org.gatun.conformance.differential;

import static org.gatun.conformance.differential.Subject.ALL;
import static org.gatun.conformance.differential.Subject.NUMBERS;

import java.util.Arrays;
import java.util.List;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;

/** Reading and writing through masks and index tensors. */
final class IndexingSubjects {
    private IndexingSubjects() {}

    static List<Subject> all() {
        return List.of(
                new Subject("take", ALL, IndexingSubjects::take),
                new Subject("takeAlongAxis", ALL, IndexingSubjects::takeAlongAxis),
                new Subject("get(mask)", ALL, IndexingSubjects::getByMask),
                new Subject("get(indices)", ALL, IndexingSubjects::getByIndices),
                new Subject("set(mask)", ALL, IndexingSubjects::setByMask),
                new Subject("set(indices)", ALL, IndexingSubjects::setByIndices),
                new Subject("put", NUMBERS, IndexingSubjects::put),
                new Subject("putAlongAxis", NUMBERS, IndexingSubjects::putAlongAxis),
                new Subject(
                        "scatterAdd", Subject.dtypes(IndexingSubjects::addsAsNumPyDoes), IndexingSubjects::scatterAdd),
                Subject.simple("nonzero", NUMBERS, "np.nonzero(a)", Tensor::nonzero),
                new Subject("oneHot", Subject.INTEGERS, IndexingSubjects::oneHot));
    }

    private static boolean addsAsNumPyDoes(DType dtype) {
        return dtype != DType.STRING && dtype != DType.BFLOAT16;
    }

    private static void take(Trial t) {
        Tensor a = t.operand(1);
        int axis = t.axis(a);
        Tensor b = t.indices(a.size(axis), t.tensors().shape(2, 3));
        t.expect("a.ravel()[b], a[(slice(None),) * (c % a.ndim) + (b,)]", a, b, axis)
                .keepingDtype()
                .from(() -> List.of(a.take(b), a.take(b, axis)));
    }

    private static void takeAlongAxis(Trial t) {
        Tensor a = t.operand(1);
        int axis = t.axis(a);
        Tensor b = indicesAlong(t, a, axis);
        t.expect("np.take_along_axis(a, b, c)", a, b, axis).keepingDtype().from(() -> a.takeAlongAxis(b, axis));
    }

    private static void getByMask(Trial t) {
        Tensor a = t.operand();
        Tensor b = mask(t, a);
        t.expect("a[b]", a, b).from(() -> a.get(b));
    }

    private static void getByIndices(Trial t) {
        Tensor a = t.operand(2);
        long[] shape = t.tensors().shape(2, 4);
        Tensor b = t.indices(a.size(0), shape);
        Tensor c = t.indices(a.size(1), t.broadcastable(shape));
        t.expect("a[b], a[b, c]", a, b, c).keepingDtype().from(() -> List.of(a.get(b), a.get(b, c)));
    }

    private static void setByMask(Trial t) {
        Tensor a = target(t, 0);
        Tensor b = mask(t, a);
        Tensor c = t.operand(t.dtype(), t.broadcastable(a.get(b).shape().toArray()));
        t.expect("assigned(a, b, c)", a, b, c).from(() -> a.set(b, c));
    }

    private static void setByIndices(Trial t) {
        Tensor a = target(t, 1);
        Tensor b = t.indices(a.size(0), t.between(1, 4));
        long[] shape = a.shape().toArray();
        shape[0] = b.size();
        Tensor c = t.operand(t.dtype(), t.broadcastable(shape));
        t.expect("assigned(a, b, c)", a, b, c).keepingDtype().from(() -> a.set(b, c));
    }

    private static void put(Trial t) {
        Tensor a = target(t, 0);
        Tensor b = t.indices(a.size(), t.between(1, 6));
        Tensor c = t.operand(t.dtype(), b.size());
        t.expect("np.put(a, b, c) or a", a, b, c).keepingDtype().from(() -> a.put(b, c));
    }

    private static void putAlongAxis(Trial t) {
        Tensor a = target(t, 1);
        int axis = t.axis(a);
        Tensor b = indicesAlong(t, a, axis);
        Tensor c = t.operand(t.dtype(), b.shape().toArray());
        t.expect("np.put_along_axis(a, b, c, d) or a", a, b, c, axis)
                .keepingDtype()
                .from(() -> a.putAlongAxis(b, c, axis));
    }

    private static void scatterAdd(Trial t) {
        Tensor a = target(t, 1);
        int axis = t.axis(a);
        Tensor b = t.indices(a.size(axis), t.between(1, 6));
        long[] shape = a.shape().toArray();
        shape[Math.floorMod(axis, a.ndim())] = b.size();
        Tensor c = t.operand(t.dtype(), shape);
        t.expect("np.add.at(a, (slice(None),) * (d % a.ndim) + (b,), c) or a", a, b, c, axis)
                .from(() -> a.scatterAdd(b, c, axis));
    }

    private static void oneHot(Trial t) {
        int classes = t.between(1, 5);
        Tensor a = t.operand(t.tensors().uniform(t.dtype(), 0, classes, t.shape()));
        t.expect("np.eye(b, dtype=np.float32)[a]", a, classes).from(() -> a.oneHot(classes));
    }

    private static Tensor target(Trial t, int minNdim) {
        return t.writable(t.draw(Values.SPECIAL, t.dtype(), t.shape(minNdim, 3)));
    }

    private static Tensor mask(Trial t, Tensor a) {
        return t.operand(
                DType.BOOL, Arrays.copyOf(a.shape().toArray(), t.oneIn(2) ? a.ndim() : t.between(0, a.ndim())));
    }

    private static Tensor indicesAlong(Trial t, Tensor a, int axis) {
        long[] shape = a.shape().toArray();
        shape[Math.floorMod(axis, a.ndim())] = t.between(1, 4);
        return t.indices(a.size(axis), shape);
    }
}
