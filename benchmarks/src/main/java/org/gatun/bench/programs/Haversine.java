package org.gatun.bench.programs;

import org.gatun.tensor.Tensor;

/** The great-circle distances from each of 1,000 places to 1,500 others, and the least and mean of them. */
public final class Haversine extends WholeProgram {

    public Haversine() {
        super(1, 1e-9);
    }

    @Override
    public Tensor[] inputs() {
        return new Tensor[] {
            noise(1, 1000, 1).multiply(2).subtract(1),
            noise(2, 1000, 1).multiply(6),
            noise(3, 1500).multiply(2).subtract(1),
            noise(4, 1500).multiply(6)
        };
    }

    @Override
    public Tensor[] step(Tensor[] operands) {
        Tensor lat1 = operands[0];
        Tensor lon1 = operands[1];
        Tensor lat2 = operands[2];
        Tensor lon2 = operands[3];
        Tensor across = lat1.cos()
                .multiply(lat2.cos())
                .multiply(lon2.subtract(lon1).divide(2).sin().square());
        Tensor h = lat2.subtract(lat1).divide(2).sin().square().add(across);
        Tensor distances = h.sqrt().atan2(h.negative().add(1).sqrt()).multiply(2 * 6371.0);
        return new Tensor[] {distances.min(1), distances.mean(1)};
    }
}
