/**
 * Tensors across a Spark cluster.
 *
 * <p>Spark's jars share packages and have no valid module names, so they stay on the class path. On the module path
 * this module therefore needs {@code --add-reads org.gatun.spark=ALL-UNNAMED}. It is open because Spark and Hadoop
 * create its tasks by reflection.
 */
@SuppressWarnings("NotJavadoc") // Error Prone misses the comment of a module that starts with "open".
open module org.gatun.spark {
    requires transitive org.gatun.tensor;
    requires org.gatun.io;
    requires org.gatun.linalg;
    requires static org.jspecify;

    exports org.gatun.spark;
}
