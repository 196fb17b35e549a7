/** Bindings to CBLAS and LAPACKE, and the loader of OpenBLAS. Only {@code org.gatun.linalg} uses them. */
@SuppressWarnings("module") // The module that these packages are exported to is compiled later.
module org.gatun.openblas {
    requires static org.jspecify;

    exports org.gatun.openblas to
            org.gatun.linalg;
    exports org.gatun.openblas.generated to
            org.gatun.linalg;
}
