package org.gatun.tensor.op.elementwise;

import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.compile.Elementwise;
import org.gatun.tensor.kernel.Elements;
import org.gatun.tensor.kernel.Op;
import org.gatun.tensor.kernel.StridedTensor;
import org.gatun.tensor.kernel.TensorType;
import org.gatun.tensor.kernel.TextStorage;

/** Assignment, and copies into Java arrays. */
public final class Copies {
    private Copies() {}

    /** NumPy's {@code target[...] = source}, for the operands target and source. */
    public record CopyFrom() implements Op.Single {
        @Override
        public TensorType check(Tensor[] x) {
            StridedTensor target = StridedTensor.describing(x[0]);
            StridedTensor source = StridedTensor.describing(x[1]);
            if ((source.dtype() == DType.STRING) != (target.dtype() == DType.STRING)) {
                throw new IllegalArgumentException("copyFrom: " + source.dtype() + " does not convert to "
                        + target.dtype() + "; keep text and numbers apart");
            }
            StridedTensor from = trimmed(source, target);
            if (!from.layout().hasShapeOf(target.layout())
                    && !from.layout().broadcastsTo(target.layout().shape())) {
                throw new IllegalArgumentException(
                        "copyFrom: " + source.shape() + " does not broadcast to the destination " + target.shape()
                                + "; only axes of length 1 and new leading axes can grow");
            }
            return TensorType.of(target);
        }

        @Override
        public Tensor run(Tensor[] x, TensorType type) {
            StridedTensor target = StridedTensor.of(x[0]);
            StridedTensor from = trimmed(StridedTensor.of(x[1]), target);
            if (target.dtype() == DType.STRING) {
                TextFunctions.copy(from, target);
            } else {
                target.requireWritable("copyFrom");
                Elementwise.into(target, Cast.to(target.dtype()), from);
            }
            return target;
        }

        private static StridedTensor trimmed(StridedTensor source, StridedTensor target) {
            StridedTensor from = source;
            while (from.ndim() > target.ndim() && from.size(0) == 1) {
                from = from.withLayout(from.layout().select(0, 0));
            }
            return from;
        }
    }

    /** Sets every element to the bits of a real part and, for a complex dtype, of an imaginary one. */
    public record Fill(long real, long imaginary) implements Op.Single {
        @Override
        public TensorType check(Tensor[] x) {
            return TensorType.of(x[0]);
        }

        @Override
        public Tensor run(Tensor[] x, TensorType type) {
            StridedTensor target = StridedTensor.of(x[0]);
            target.requireWritable(label());
            return Elementwise.into(target, Constant.of(target.dtype()), real, imaginary);
        }
    }

    /** Returns the length of a Java array that holds a real tensor's elements. */
    public static int arrayLength(String op, Tensor tensor) {
        Elements.requireReal(op, tensor.dtype());
        if (tensor.size() > TextStorage.MAX_LENGTH) {
            throw new IllegalArgumentException(op + ": the " + tensor.size() + " elements of " + tensor.shape()
                    + " do not fit a Java array; convert it slice by slice");
        }
        return (int) tensor.size();
    }
}
