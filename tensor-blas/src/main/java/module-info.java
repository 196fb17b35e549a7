/** Linear algebra on OpenBLAS. */
module org.gatun.linalg {
    requires transitive org.gatun.tensor;
    requires org.gatun.openblas;
    requires static org.jspecify;

    exports org.gatun.linalg;
}
