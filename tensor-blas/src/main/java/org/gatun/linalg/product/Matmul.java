package org.gatun.linalg.product;

import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.gatun.linalg.blas.BatchRunner;
import org.gatun.linalg.blas.Blas;
import org.gatun.linalg.matrix.Matrix;
import org.gatun.linalg.matrix.Stack;
import org.gatun.tensor.Complex;
import org.gatun.tensor.DType;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Engine;
import org.gatun.tensor.kernel.Layout;
import org.gatun.tensor.kernel.Op;
import org.gatun.tensor.kernel.Pins;
import org.gatun.tensor.kernel.StridedTensor;
import org.gatun.tensor.kernel.TensorType;
import org.jspecify.annotations.Nullable;

/** Multiplies tensors as batches of matrices, copying only the operands that no kernel can read where they are. */
public record Matmul(String label) implements Op.Planned {
    /** Returns the product in a new tensor. */
    public static Tensor multiply(String op, Tensor a, Tensor b) {
        return Engine.apply(new Matmul(op), a, b);
    }

    @Override
    public TensorType check(Tensor[] x) {
        long[] shape = ProductShape.of(label, x[0], x[1]).result();
        return new TensorType(resultType(label, x[0], x[1]), shape);
    }

    /** A vector is treated as a matrix of one row on the left, and of one column on the right. */
    @Override
    public Pullback pullback(int operand, Tensor[] x, Tensor y) {
        Tensor a = x[0];
        Tensor b = x[1];
        return new Pullback(
                g -> {
                    Tensor withColumns = b.ndim() == 1 ? g.expandDims(-1) : g;
                    Tensor matrices = a.ndim() == 1 ? withColumns.expandDims(-2) : withColumns;
                    if (operand == 0) {
                        return multiply(label, matrices, b.ndim() == 1 ? b.expandDims(0) : b.matrixTranspose());
                    }
                    Tensor gradient = multiply(label, a.ndim() == 1 ? a.expandDims(1) : a.matrixTranspose(), matrices);
                    return b.ndim() == 1 ? gradient.select(-1, 0) : gradient;
                },
                x[1 - operand]);
    }

    @Override
    public Tensor evaluate(Tensor[] x) {
        Tensor tiny = TinyProduct.tryMultiply(label, StridedTensor.of(x[0]), StridedTensor.of(x[1]));
        return tiny != null ? tiny : product(label, x[0], x[1]);
    }

    private static Tensor product(String op, Tensor a, Tensor b) {
        ProductShape shape = ProductShape.of(op, a, b);
        DType dtype = resultType(op, a, b);
        if (InnerProducts.suits(shape, isExact(dtype))) return InnerProducts.multiply(shape, dtype, a, b);
        if (isExact(dtype)) return IntegerProduct.multiply(shape, dtype, a, b);
        DType working = workingType(dtype);
        if (working == dtype) return fresh(op, shape, dtype, a, b);
        return Scope.compute(() -> fresh(op, shape, working, a, b).astype(dtype));
    }

    /** Writes the product into a third operand, or with factors sets that to {@code alpha a b + beta c}. */
    public record Into(String label, @Nullable Complex alpha, Complex beta) implements Op.Single {
        @Override
        public TensorType check(Tensor[] x) {
            ProductShape shape = ProductShape.of(label, x[0], x[1]);
            DType product = resultType(label, x[0], x[1]);
            DType held = x[2].dtype();
            if (alpha != null && !held.isComplex() && (!held.isFloating() || alpha.imag() != 0 || beta.imag() != 0)) {
                throw new IllegalArgumentException("gemm: a " + held + " destination cannot hold a product scaled by "
                        + alpha + " and " + beta + "; pass a floating-point one, complex if the factors are");
            }
            requireDestination(label, shape, product, x[2]);
            return TensorType.of(x[2]);
        }

        @Override
        public Tensor run(Tensor[] x, TensorType type) {
            StridedTensor.of(x[2]).requireWritable(label);
            if (alpha == null) return store(label, x[0], x[1], x[2]);
            DType working = workingType(DType.resultType(resultType(label, x[0], x[1]), type.dtype()));
            update(ProductShape.of(label, x[0], x[1]), working, alpha, x[0], x[1], beta, x[2]);
            return x[2];
        }
    }

    private static Tensor store(String op, Tensor a, Tensor b, Tensor out) {
        ProductShape shape = ProductShape.of(op, a, b);
        DType dtype = resultType(op, a, b);
        if (dtype == out.dtype() && !isExact(dtype) && workingType(dtype) == dtype) {
            update(shape, dtype, Blas.ONE, a, b, Blas.ZERO, out);
        } else {
            try (Scope _ = Scope.open()) {
                out.copyFrom(multiply(op, a, b));
            }
        }
        return out;
    }

    /** Returns the dtype of a product, refusing text. */
    public static DType resultType(String op, Tensor a, Tensor b) {
        if (a.dtype() == DType.STRING || b.dtype() == DType.STRING) {
            throw new IllegalArgumentException(
                    op + ": cannot multiply " + a.dtype() + " by " + b.dtype() + "; convert the text to numbers first");
        }
        return a.dtype() == b.dtype() ? a.dtype() : DType.resultType(a.dtype(), b.dtype());
    }

    /** Returns the dtype that sums of products are formed in: half precision is rounded only once, at the end. */
    public static DType workingType(DType dtype) {
        return dtype == DType.FLOAT16 || dtype == DType.BFLOAT16 ? DType.FLOAT32 : dtype;
    }

    private static boolean isExact(DType dtype) {
        return dtype.isInteger() || dtype == DType.BOOL;
    }

    private static void requireDestination(String op, ProductShape shape, DType product, Tensor out) {
        shape.requireDestination(op, out);
        if (out.dtype() == DType.STRING || kind(product) > kind(out.dtype())) {
            throw new IllegalArgumentException(op + ": a " + product + " product cannot be written into a "
                    + out.dtype() + " destination; pass a " + product + " one, or use astype on the result");
        }
    }

    /** Orders dtypes as NumPy's same-kind casting does. */
    private static int kind(DType dtype) {
        if (dtype.isComplex()) return 4;
        if (dtype.isFloating()) return 3;
        return dtype.isUnsigned() ? 1 : dtype.isInteger() ? 2 : 0;
    }

    private static Tensor fresh(String op, ProductShape shape, DType dtype, Tensor a, Tensor b) {
        try (Pins pins = new Pins()) {
            pins.pin(a);
            pins.pin(b);
            Tensor c = new TensorType(dtype, shape.result()).allocate(op);
            if (c.size() > 0) run(pins, shape, Blas.ONE, a, b, Blas.ZERO, shape.product(pins, c));
            return c;
        }
    }

    private static void update(
            ProductShape shape, DType working, Complex alpha, Tensor a, Tensor b, Complex beta, Tensor out) {
        try (Pins pins = new Pins()) {
            pins.pin(a);
            pins.pin(b);
            StridedTensor c = pins.pin(out);
            if (c.size() == 0) return;
            if (c.dtype() == working && Pins.isAddressable(c) && !c.mayOverlap(a) && !c.mayOverlap(b)) {
                Stack product = shape.product(pins, c);
                if (Gemm.accepts(shape, product.first())) {
                    run(pins, shape, alpha, a, b, beta, product);
                    return;
                }
            }
            Tensor staged = pins.temporary(working, shape.result());
            if (!Gemm.isZero(beta)) staged.copyFrom(c);
            run(pins, shape, alpha, a, b, beta, shape.product(pins, staged));
            c.copyFrom(staged);
        }
    }

    private static void run(Pins pins, ProductShape shape, Complex alpha, Tensor a, Tensor b, Complex beta, Stack c) {
        DType dtype = c.first().dtype();
        Stack left = operand(pins, shape, dtype, a, true);
        // One conversion serves both sides of a matrix times its own transpose, which then still reaches syrk.
        Stack right = isTranspose(a, b) ? left.transposed() : operand(pins, shape, dtype, b, false);
        long entries = c.entries();
        if (entries == 1) {
            Gemm.STANDARD.multiply(alpha, left.first(), right.first(), beta, c.first());
            return;
        }
        if (right.isRepeated() && right.first().suitsBlas()) {
            Matrix rows = left.folded();
            Matrix result = c.folded();
            if (rows != null && result != null && rows.suitsBlas() && result.suitsBlas()) {
                Gemm.STANDARD.multiply(alpha, rows, right.first(), beta, result);
                return;
            }
        }
        int lanes = shape.cost() < Blas.THREADING_COST ? BatchRunner.count(entries, shape.cost()) : 1;
        Supplier<LongConsumer> lane = () -> i -> Gemm.STANDARD.multiply(alpha, left.at(i), right.at(i), beta, c.at(i));
        if (TinyProduct.takes(dtype, shape.cost())) BatchRunner.runInJava(entries, lanes, lane);
        else BatchRunner.run(entries, lanes, lane);
    }

    private static Stack operand(Pins pins, ProductShape shape, DType dtype, Tensor tensor, boolean isLeft) {
        if (tensor.dtype() == dtype && Pins.isAddressable(tensor)) {
            Stack stack = isLeft ? shape.left(pins, tensor) : shape.right(pins, tensor);
            if (Gemm.accepts(shape, stack.first())) return stack;
        }
        Tensor copy = pins.temporary(dtype, tensor.shape().toArray()).copyFrom(tensor);
        return isLeft ? shape.left(pins, copy) : shape.right(pins, copy);
    }

    @SuppressWarnings("ReferenceEquality") // Views of one tensor share the storage object.
    private static boolean isTranspose(Tensor a, Tensor b) {
        if (StridedTensor.of(a).storage() != StridedTensor.of(b).storage() || a.dtype() != b.dtype()) return false;
        Layout left = StridedTensor.of(a).layout();
        Layout right = StridedTensor.of(b).layout();
        int ndim = left.ndim();
        if (ndim < 2 || right.ndim() != ndim || left.offset() != right.offset()) return false;
        for (int axis = 0; axis < ndim; axis++) {
            int mirrored = axis < ndim - 2 ? axis : 2 * ndim - 3 - axis;
            if (left.dim(axis) != right.dim(mirrored) || left.stride(axis) != right.stride(mirrored)) return false;
        }
        return true;
    }
}
