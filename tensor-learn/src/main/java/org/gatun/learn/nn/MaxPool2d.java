package org.gatun.learn.nn;

import org.gatun.learn.autograd.Operation;
import org.gatun.learn.autograd.Variable;
import org.gatun.tensor.DType;
import org.gatun.tensor.Formula;
import org.gatun.tensor.Tensor;

/**
 * Takes the largest element of each square of {@code [batch, channels, height, width]} images. Of equal elements the
 * first gets the gradient, as in PyTorch.
 */
public final class MaxPool2d implements Layer {
    private static final Formula CLAIM =
            Formula.of((x, y, tap, winner) -> Tensor.where(x.equal(y).logicalOr(x.isnan()), tap, winner));
    private static final Formula ROUTE = Formula.of((g, tap, winner) -> Tensor.where(winner.equal(tap), g, 0.0));

    private final Window window;

    /** Pools squares that do not overlap. */
    public MaxPool2d(int kernelSize) {
        this(kernelSize, kernelSize, 0);
    }

    /** Pools squares {@code stride} pixels apart, in an input with {@code padding} ignored pixels on every side. */
    public MaxPool2d(int kernelSize, int stride, int padding) {
        window = Window.pooling("MaxPool2d", kernelSize, stride, padding);
    }

    @Override
    public Variable forward(Variable input) {
        Tensor padded = window.padded(input.value(), Double.NEGATIVE_INFINITY);
        Tensor y = window.tap(padded, 0).copy();
        for (long tap = 1; tap < window.tapsOver(padded); tap++) {
            y.maximum(window.tap(padded, tap), y);
        }
        return Operation.of("MaxPool2d", y)
                .gradient(input, g -> ofInput(g, padded, y), padded, y)
                .result();
    }

    private Tensor ofInput(Tensor g, Tensor padded, Tensor y) {
        Tensor winner = Tensor.zerosLike(y, DType.INT32);
        for (long tap = window.tapsOver(padded) - 1; tap >= 0; tap--) {
            CLAIM.applyInto(winner, window.tap(padded, tap), y, Tensor.scalar(DType.INT32, tap), winner);
        }
        if (window.padding() > 0 && y.size() > 0) {
            // Padding claims only a square that is all -infinity, where the first pixel of the image ties with it.
            winner.maximum(window.firstTapsInImage(y.size(2), y.size(3)), winner);
        }
        return window.scatter(padded, tap -> ROUTE.apply(g, Tensor.scalar(DType.INT32, tap), winner));
    }
}
