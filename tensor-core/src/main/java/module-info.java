/** Off-heap tensors with NumPy's functions. */
@SuppressWarnings("module")
module org.gatun.tensor {
    requires static java.management;
    requires static jdk.incubator.vector;
    requires static jdk.jfr;
    requires static jdk.management;
    requires static org.jspecify;

    exports org.gatun.tensor;
    exports org.gatun.tensor.emit to
            org.gatun.linalg,
            org.gatun.fft,
            org.gatun.io,
            org.gatun.sparse;
    exports org.gatun.tensor.layout to
            org.gatun.linalg,
            org.gatun.fft,
            org.gatun.io,
            org.gatun.spark,
            org.gatun.sparse;
    exports org.gatun.tensor.machine to
            org.gatun.linalg,
            org.gatun.io;
    exports org.gatun.tensor.memory to
            org.gatun.linalg,
            org.gatun.fft,
            org.gatun.io,
            org.gatun.sparse;
    exports org.gatun.tensor.scalar to
            org.gatun.linalg;
    exports org.gatun.tensor.strided to
            org.gatun.linalg,
            org.gatun.fft,
            org.gatun.io,
            org.gatun.sparse;
    exports org.gatun.tensor.threads to
            org.gatun.linalg,
            org.gatun.fft,
            org.gatun.io,
            org.gatun.sparse;
}
