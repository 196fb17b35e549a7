package org.gatun.fft.transform;

import java.util.Arrays;
import org.gatun.fft.tile.Lines;
import org.gatun.tensor.DType;
import org.gatun.tensor.Index;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Pins;
import org.gatun.tensor.kernel.Shapes;
import org.gatun.tensor.kernel.StridedTensor;

/** The axis being transformed, and the ways to cut and resize tensors along it. */
record TransformAxis(int index) {
    Tensor range(Tensor x, long start, long stop) {
        Index[] indices = new Index[index + 1];
        Arrays.fill(indices, Index.all());
        indices[index] = Index.range(start, stop);
        return x.slice(indices);
    }

    /** Returns {@code x} cut or padded with zeros to {@code n} points. */
    Tensor fit(Tensor x, long n) {
        long size = x.size(index);
        if (size >= n) {
            return size == n ? x : range(x, 0, n);
        }
        Tensor padded = Tensor.zeros(x.dtype(), Shapes.resized(x, index, n));
        range(padded, 0, size).copyFrom(x);
        return padded;
    }

    /** Returns uninitialised room for the complex spectrum of {@code x}, in its precision. */
    Tensor spectrum(Tensor x, long n) {
        return StridedTensor.allocate(DType.resultType(x.dtype(), DType.COMPLEX64), Shapes.resized(x, index, n));
    }

    Lines lines(Pins pins, Tensor x) {
        Tensor addressable = pins.addressable(x);
        return Lines.of(addressable, pins.address(addressable), index);
    }
}
