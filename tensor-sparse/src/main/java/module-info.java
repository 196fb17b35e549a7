/** Sparse matrices, their solvers and their files. */
module org.gatun.sparse {
    requires transitive org.gatun.tensor;
    requires transitive org.gatun.linalg;
    requires transitive org.gatun.io;
    requires static jdk.incubator.vector;
    requires static org.jspecify;

    exports org.gatun.sparse;
}
