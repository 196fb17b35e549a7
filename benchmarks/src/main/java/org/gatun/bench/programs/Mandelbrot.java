package org.gatun.bench.programs;

import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;

/** A masked iteration on 400² complex numbers, 60 times. The tolerance is wide because the map is chaotic. */
public final class Mandelbrot extends WholeProgram {

    public Mandelbrot() {
        super(60, 1e-5);
    }

    @Override
    public Tensor[] inputs() {
        Tensor c = Tensor.complex(
                Tensor.arange(400.0).multiply(0.0071).subtract(2.05),
                Tensor.arange(400.0).multiply(0.0061).subtract(1.22).expandDims(1));
        return new Tensor[] {Tensor.zeros(DType.INT64, 400, 400), Tensor.zerosLike(c), c};
    }

    @Override
    public Tensor[] step(Tensor[] operands) {
        Tensor counts = operands[0];
        Tensor z = operands[1];
        Tensor c = operands[2];
        Tensor inside = z.abs().less(2.0);
        return new Tensor[] {
            counts.add(inside), Tensor.where(inside, z.multiply(z).add(c), z)
        };
    }
}
