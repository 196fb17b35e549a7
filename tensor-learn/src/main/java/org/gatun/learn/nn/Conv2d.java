package org.gatun.learn.nn;

import static org.gatun.linalg.Linalg.matmul;

import java.util.Map;
import org.gatun.learn.autograd.Operation;
import org.gatun.learn.autograd.Variable;
import org.gatun.learn.checks.Require;
import org.gatun.tensor.Index;
import org.gatun.tensor.Rng;
import org.gatun.tensor.Tensor;
import org.jspecify.annotations.Nullable;

/**
 * Cross-correlates images of shape {@code [batch, channels, height, width]} with a weight of shape
 * {@code [outChannels, inChannels, kernelHeight, kernelWidth]}, as PyTorch does.
 *
 * {@snippet :
 * Layer convolution = new Conv2d(1, 16, 3, rng).withPadding(1);
 * }
 */
public final class Conv2d implements Layer {
    private static final String NAME = "Conv2d";

    private final Weights weights;
    private final Window window;

    /** Creates a {@code FLOAT32} layer with a square kernel, stride 1, no padding and PyTorch's initial distribution. */
    public Conv2d(int inChannels, int outChannels, int kernelSize, Rng rng) {
        this(
                Weights.uniform(
                        rng,
                        Require.count(NAME, "outChannels", outChannels),
                        Require.count(NAME, "inChannels", inChannels),
                        Require.count(NAME, "kernelSize", kernelSize),
                        kernelSize),
                1,
                0);
    }

    /** Creates a layer over the given variables: for another dtype, an oblong kernel, no bias or shared weights. */
    public Conv2d(Variable weight, @Nullable Variable bias) {
        this(Weights.of(NAME, 4, weight, bias), 1, 0);
    }

    private Conv2d(Weights weights, int stride, int padding) {
        Tensor weight = weights.weight().value();
        this.weights = weights;
        this.window = new Window(NAME, weight.size(2), weight.size(3), stride, padding);
    }

    /** Returns a layer with the same parameters whose kernel moves {@code stride} pixels at a time. */
    public Conv2d withStride(int stride) {
        return new Conv2d(weights, stride, window.padding());
    }

    /** Returns a layer with the same parameters that puts {@code padding} zeros on every side of its input. */
    public Conv2d withPadding(int padding) {
        return new Conv2d(weights, window.stride(), padding);
    }

    @Override
    public Variable forward(Variable input) {
        Tensor weight = weights.weight().value();
        Tensor padded = window.padded(input.value(), 0);
        weights.requireDtypeOf(NAME, padded);
        if (padded.size(1) != weight.size(1)) {
            throw new IllegalArgumentException("Conv2d: the input has shape %s; axis 1 must hold %s channels"
                    .formatted(input.shape(), weight.size(1)));
        }
        long batch = padded.size(0);
        long filters = weight.size(0);
        Tensor positions = window.tap(padded, 0);
        long area = positions.size(2) * positions.size(3);
        Tensor kernels = weight.reshape(filters, -1);
        Tensor patches = patches(padded).reshape(batch, kernels.size(1), area);
        Tensor y = matmul(kernels, patches).reshape(batch, filters, positions.size(2), positions.size(3));
        Operation operation = Operation.of(NAME, y)
                .gradient(input, g -> ofInput(g, kernels, padded), weight)
                .gradient(
                        weights.weight(),
                        g -> matmul(g.reshape(batch, filters, area), patches.matrixTranspose())
                                .sum(0)
                                .reshape(weight.shape().toArray()),
                        patches);
        Variable bias = weights.bias();
        if (bias != null) {
            y.add(bias.value().reshape(filters, 1, 1), y);
            operation.gradient(bias, g -> g.sum(0, 2, 3));
        }
        return operation.result();
    }

    @Override
    public Map<String, Variable> namedParameters() {
        return weights.named();
    }

    /** Returns {@code [batch, channels, kernelHeight, kernelWidth, rows, columns]}, to be read as one matrix an image. */
    private Tensor patches(Tensor padded) {
        Index strided = Index.range(0, Long.MAX_VALUE, window.stride());
        return padded.slidingWindowView(new long[] {window.height(), window.width()}, new int[] {2, 3})
                .permuteDims(0, 1, 4, 5, 2, 3)
                .slice(Index.ellipsis(), strided, strided);
    }

    private Tensor ofInput(Tensor g, Tensor kernels, Tensor padded) {
        Tensor byTap = matmul(kernels.transpose(), g.reshape(g.size(0), g.size(1), g.size(2) * g.size(3)))
                .reshape(g.size(0), padded.size(1), window.taps(), g.size(2), g.size(3));
        return window.scatter(padded, tap -> byTap.select(2, tap));
    }
}
