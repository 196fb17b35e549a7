package org.gatun.learn.nn;

import java.util.function.LongFunction;
import org.gatun.learn.checks.Require;
import org.gatun.tensor.DType;
import org.gatun.tensor.Index;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;

/** A rectangle that slides over images of shape {@code [batch, channels, height, width]}. */
record Window(String layer, long height, long width, int stride, int padding) {
    Window {
        Require.atLeast(layer, "the kernel size", Math.min(height, width), 1);
        Require.count(layer, "stride", stride);
        Require.atLeast(layer, "padding", padding, 0);
    }

    /** A square window for pooling, which must never lie wholly in the padding. */
    static Window pooling(String layer, int size, int stride, int padding) {
        Window window = new Window(layer, size, size, stride, padding);
        if (padding > size / 2) {
            throw new IllegalArgumentException(
                    "%s: padding is %s; it must be at most half the kernel size of %s".formatted(layer, padding, size));
        }
        return window;
    }

    long taps() {
        return height * width;
    }

    /** Returns how many taps there are to visit: one will do for empty images, however large the window. */
    long tapsOver(Tensor padded) {
        return padded.size() == 0 ? 1 : taps();
    }

    /** Checks the images and surrounds them with {@code value}. */
    Tensor padded(Tensor images, double value) {
        if (images.ndim() != 4 || !images.dtype().isFloating()) {
            throw new IllegalArgumentException("%s: the input is %s %s; pass floats as [batch, channels, height, width]"
                    .formatted(layer, images.dtype(), images.shape()));
        }
        if (images.size(2) < height - 2L * padding || images.size(3) < width - 2L * padding) {
            throw new IllegalArgumentException(
                    "%s: a %sx%s kernel does not fit images of shape %s with padding %s; pad them or shrink the kernel"
                            .formatted(layer, height, width, images.shape(), padding));
        }
        long[] both = {padding, padding};
        return padding == 0 ? images : images.pad(new long[][] {{0, 0}, {0, 0}, both, both}, value);
    }

    Tensor unpadded(Tensor padded) {
        return padded.slice(
                Index.ellipsis(),
                Index.range(padding, padded.size(2) - padding),
                Index.range(padding, padded.size(3) - padding));
    }

    /** Returns the view of what one cell of the window, counted row by row, sees at each of the window's positions. */
    Tensor tap(Tensor padded, long tap) {
        long row = tap / width;
        long column = tap % width;
        return padded.slice(
                Index.ellipsis(),
                Index.range(row, padded.size(2) - height + row + 1, stride),
                Index.range(column, padded.size(3) - width + column + 1, stride));
    }

    /** Returns, for each of the window's positions, the first tap that is not padding, as {@code INT32}. */
    Tensor firstTapsInImage(long rows, long columns) {
        return leadingPadding(rows)
                .multiply(width)
                .expandDims(1)
                .add(leadingPadding(columns))
                .astype(DType.INT32);
    }

    /** Adds each tap's gradient back to where the tap read. */
    Tensor scatter(Tensor padded, LongFunction<Tensor> gradientOfTap) {
        Tensor gradient = Tensor.zerosLike(padded);
        for (long tap = 0; tap < tapsOver(padded); tap++) {
            try (var _ = Scope.open()) {
                Tensor target = tap(gradient, tap);
                target.add(gradientOfTap.apply(tap), target);
            }
        }
        return unpadded(gradient);
    }

    private Tensor leadingPadding(long positions) {
        return Tensor.arange(positions).multiply(-stride).add(padding).maximum(0);
    }
}
