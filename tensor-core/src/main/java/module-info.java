/** Off-heap tensors with NumPy's functions. */
@SuppressWarnings("module")
module org.gatun.tensor {
    requires static java.management;
    requires static jdk.incubator.vector;
    requires static jdk.jfr;
    requires static jdk.management;
    requires static org.jspecify;

    exports org.gatun.tensor;
    exports org.gatun.tensor.kernel to
            org.gatun.linalg,
            org.gatun.fft,
            org.gatun.io,
            org.gatun.learn,
            org.gatun.spark,
            org.gatun.sparse;
}
