package org.gatun.bench.cases;

import static org.gatun.bench.Library.SCIPY;

import java.util.List;
import java.util.function.UnaryOperator;
import org.gatun.bench.Case;
import org.gatun.bench.Family;
import org.gatun.bench.Input;
import org.gatun.fft.Fft;
import org.gatun.tensor.DType;
import org.gatun.tensor.Rng;
import org.gatun.tensor.Tensor;

/** Fourier transforms in double precision. */
final class FftCases implements Family {
    @Override
    public List<Case> cases() {
        return List.of(
                transform("fft/1M", "`fft`, 2²⁰ points", complex(1 << 20), Fft::fft)
                        .target(SCIPY, 0.7),
                transform("fft/prime", "`fft`, 1,000,003 points (a prime)", complex(1_000_003), Fft::fft),
                transform("rfft2", "`rfft2`, 1000²", Input.normal(1, 1000, 1000).as(DType.FLOAT64), Fft::rfft2));
    }

    /** The spectra have elements of about 1000, so the tolerance is a relative 1e-13. */
    private static Case transform(String name, String description, Input input, UnaryOperator<Tensor> operation) {
        return Case.unary(name, description, input, operation).tolerance(0, 1e-10);
    }

    private static Input complex(long n) {
        return Input.of("complex-" + n, () -> {
            Rng rng = Rng.seeded(1);
            return Tensor.complex(rng.normal(DType.FLOAT64, n), rng.normal(DType.FLOAT64, n));
        });
    }
}
