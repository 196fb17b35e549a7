/** Tensors split into blocks of rows across a Spark cluster; start at {@link org.gatun.spark.DistributedTensor}. */
@NullMarked
package org.gatun.spark;

import org.jspecify.annotations.NullMarked;
