/** Discrete Fourier transforms of tensors. */
module org.gatun.fft {
    requires transitive org.gatun.tensor;
    requires static jdk.incubator.vector;
    requires static org.jspecify;

    exports org.gatun.fft;
}
