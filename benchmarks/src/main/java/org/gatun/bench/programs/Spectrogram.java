package org.gatun.bench.programs;

import org.gatun.fft.Fft;
import org.gatun.tensor.Tensor;

/** The mean spectrum in decibels of a million samples, in windows of 512 that start every 128. */
public final class Spectrogram extends WholeProgram {

    public Spectrogram() {
        super(1, 1e-9);
    }

    @Override
    public Tensor[] inputs() {
        Tensor signal = Tensor.arange(1e6).multiply(0.3).sin().add(noise(1, 1_000_000));
        return new Tensor[] {
            signal, Tensor.arange(512.0).multiply(Math.PI / 512).sin().square()
        };
    }

    @Override
    public Tensor[] step(Tensor[] operands) {
        Tensor signal = operands[0];
        Tensor window = operands[1];
        Tensor frames = signal.slidingWindowView(512).slice("::128").multiply(window);
        return new Tensor[] {
            Fft.rfft(frames).abs().add(1e-6).log10().multiply(20).mean(0)
        };
    }
}
