package org.gatun.tensor.op.elementwise;

import org.gatun.tensor.DType;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.compile.Elementwise;
import org.gatun.tensor.compile.value.ElementFunction;
import org.gatun.tensor.kernel.Shapes;
import org.gatun.tensor.kernel.StridedTensor;
import org.gatun.tensor.kernel.TextStorage;
import org.gatun.tensor.kernel.Walker;
import org.gatun.tensor.op.keys.ElementOrder;

/** The few elementwise functions that {@code STRING} has: copying, comparing and choosing. */
final class TextFunctions {
    private TextFunctions() {}

    static Tensor apply(ElementFunction op, Object[] operands) {
        long[] shape = {};
        for (int i = 0; i < operands.length; i++) {
            boolean isCondition = op == Comparison.WHERE && i == 0;
            if (!(operands[i] instanceof Tensor tensor) || (tensor.dtype() == DType.STRING) == isCondition) {
                throw new IllegalArgumentException(
                        op.label() + ": STRING does not mix with numbers; give STRING tensors on both sides");
            }
            shape = Shapes.broadcast(op.label(), shape, tensor.shape().toArray());
        }
        try (Scope scope = Scope.open()) {
            Tensor first = (Tensor) operands[0];
            Reader last = new Reader((Tensor) operands[operands.length - 1], shape);
            if (op instanceof Cast) {
                return scope.keep(Tensor.zeros(DType.STRING, shape).copyFrom(first));
            }
            if (op == Comparison.WHERE) {
                return scope.keep(
                        choose(first.astype(DType.BOOL), new Reader((Tensor) operands[1], shape), last, shape));
            }
            Reader left = new Reader(first, shape);
            StridedTensor order = StridedTensor.allocate(DType.INT8, shape);
            for (long i = 0; i < order.size(); i++) {
                order.storage().setBits(i, 1, Integer.signum(ElementOrder.OfStrings.compare(left.get(i), last.get(i))));
            }
            return scope.keep(Elementwise.apply(op, order, 0L));
        }
    }

    private static Tensor choose(Tensor condition, Reader ifTrue, Reader ifFalse, long[] shape) {
        StridedTensor mask = StridedTensor.of(condition.broadcastTo(shape));
        Walker truths = Walker.of(mask);
        StridedTensor result = StridedTensor.allocate(DType.STRING, shape);
        for (long i = 0; i < result.size(); i++) {
            boolean chosen = mask.storage().getBits(mask.offset() + truths.offset(i, 0), 1) != 0;
            ((TextStorage) result.storage()).set(i, (chosen ? ifTrue : ifFalse).get(i));
        }
        return result;
    }

    static void copy(StridedTensor source, StridedTensor target) {
        Reader reader = new Reader(source, target.layout().shape());
        target.requireWritable("copyFrom");
        String[] values = new String[Math.toIntExact(target.size())];
        for (int i = 0; i < values.length; i++) {
            values[i] = reader.get(i);
        }
        Walker places = Walker.of(target);
        for (int i = 0; i < values.length; i++) {
            ((TextStorage) target.storage()).set(target.offset() + places.offset(i, 0), values[i]);
        }
    }

    /** Reads a tensor's strings by their position in a shape that it broadcasts to. */
    private static final class Reader {
        private final TextStorage storage;
        private final Walker walker;
        private final long origin;

        Reader(Tensor tensor, long[] shape) {
            StridedTensor strided = StridedTensor.of(tensor);
            this.storage = (TextStorage) strided.storage();
            this.walker = Walker.of(
                    shape, strided.layout().broadcastTo("copyFrom", shape).strides());
            this.origin = strided.offset();
            storage.check();
        }

        String get(long flat) {
            return storage.get(origin + walker.offset(flat, 0));
        }
    }
}
