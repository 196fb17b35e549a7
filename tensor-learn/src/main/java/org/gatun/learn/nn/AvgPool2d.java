package org.gatun.learn.nn;

import org.gatun.learn.autograd.Operation;
import org.gatun.learn.autograd.Variable;
import org.gatun.tensor.Tensor;

/** Takes the mean of each square of {@code [batch, channels, height, width]} images; padding counts, as in PyTorch. */
public final class AvgPool2d implements Layer {
    private final Window window;

    /** Pools squares that do not overlap. */
    public AvgPool2d(int kernelSize) {
        this(kernelSize, kernelSize, 0);
    }

    /** Pools squares {@code stride} pixels apart, in an input with {@code padding} zeros on every side. */
    public AvgPool2d(int kernelSize, int stride, int padding) {
        window = Window.pooling("AvgPool2d", kernelSize, stride, padding);
    }

    @Override
    public Variable forward(Variable input) {
        Tensor padded = window.padded(input.value(), 0);
        Tensor sum = window.tap(padded, 0).copy();
        for (long tap = 1; tap < window.tapsOver(padded); tap++) {
            sum.add(window.tap(padded, tap), sum);
        }
        return Operation.of("AvgPool2d", sum.divide(window.taps()))
                .gradient(input, g -> {
                    Tensor share = g.divide(window.taps());
                    return window.scatter(padded, tap -> share);
                })
                .result();
    }
}
