/** Tensors in files, and tensors shared with native code without a copy. */
@SuppressWarnings("module") // The modules named in qualified exports are built after this one.
module org.gatun.io {
    requires transitive org.gatun.tensor;
    requires static org.jspecify;
    requires ch.randelshofer.fastdoubleparser;
    requires de.siegmar.fastcsv;
    requires java.desktop;
    requires tools.jackson.core;

    exports org.gatun.interop;
    exports org.gatun.io;
    exports org.gatun.io.bytes to
            org.gatun.learn,
            org.gatun.spark,
            org.gatun.sparse;
    exports org.gatun.io.npy to
            org.gatun.spark;
    exports org.gatun.io.text to
            org.gatun.learn,
            org.gatun.sparse;
}
