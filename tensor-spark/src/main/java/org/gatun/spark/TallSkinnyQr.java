package org.gatun.spark;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.gatun.linalg.Linalg;
import org.gatun.linalg.Qr;
import org.gatun.tensor.DType;
import org.gatun.tensor.Index;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;
import scala.Tuple2;

/**
 * QR by a tree: each block is factored, then each stack of the resulting triangles, up to a single one. A block's rows
 * of Q are its own orthogonal factor times a small matrix that is passed down the same tree. Unlike {@code A R^-1},
 * that stays orthogonal however ill-conditioned the matrix is.
 *
 * @param r the triangle at the root
 * @param factors for each item of a level, the matrix that turns its own orthogonal factor into its rows of Q
 */
record TallSkinnyQr(byte[] r, JavaRDD<byte[]> factors) {
    static DistributedQr of(Blocks<?> blocks, RowType type, long rows) {
        DType dtype = type.dtype();
        Blocks<?> floats = blocks.map(block -> block.dtype() == dtype ? block : block.astype(dtype));
        TallSkinnyQr tree = factor(floats.read(block -> Wire.pack(triangle(block))));
        Blocks<?> q = floats.zip(tree.factors, TallSkinnyQr::orthogonalTimes);
        Tensor r = Wire.unpack(tree.r);
        return new DistributedQr(new DistributedTensor(q, new RowType(dtype, new long[] {r.size(0)}), rows), r);
    }

    private static TallSkinnyQr factor(JavaRDD<byte[]> triangles) {
        JavaPairRDD<Long, byte[]> stacks = Tree.gather(triangles);
        JavaRDD<byte[]> parents = stacks.values().mapPartitions(TallSkinnyQr::reduce);
        TallSkinnyQr above = parents.getNumPartitions() == 1 ? root(parents) : factor(parents);
        JavaRDD<Tuple2<Long, byte[]>> factors = stacks.zipPartitions(above.factors, TallSkinnyQr::passDown);
        return new TallSkinnyQr(above.r, Tree.scatter(factors, triangles.getNumPartitions()));
    }

    private static TallSkinnyQr root(JavaRDD<byte[]> triangle) {
        byte[] packed = triangle.collect().getFirst();
        try (Scope _ = Scope.open()) {
            Tensor r = Wire.unpack(packed);
            List<byte[]> identity = List.of(Wire.pack(Tensor.eye(r.dtype(), r.size(0))));
            return new TallSkinnyQr(
                    packed,
                    JavaSparkContext.fromSparkContext(triangle.context()).parallelize(identity, 1));
        }
    }

    private static Iterator<byte[]> reduce(Iterator<byte[]> stack) {
        if (!stack.hasNext()) return Collections.emptyIterator();
        try (Scope _ = Scope.open()) {
            List<Tensor> parts = new ArrayList<>();
            stack.forEachRemaining(packed -> parts.add(Wire.unpack(packed)));
            return List.of(Wire.pack(triangle(Tensor.concat(parts)))).iterator();
        }
    }

    private static Iterator<Tuple2<Long, byte[]>> passDown(
            Iterator<Tuple2<Long, byte[]>> stack, Iterator<byte[]> factor) {
        if (!stack.hasNext()) return Collections.emptyIterator();
        try (Scope _ = Scope.open()) {
            List<Long> keys = new ArrayList<>();
            List<Tensor> parts = new ArrayList<>();
            stack.forEachRemaining(item -> {
                keys.add(item._1());
                parts.add(Wire.unpack(item._2()));
            });
            Tensor product = orthogonalTimes(Tensor.concat(parts), factor.next());
            List<Tuple2<Long, byte[]>> factors = new ArrayList<>();
            long from = 0;
            for (int i = 0; i < keys.size(); i++) {
                long to = from + parts.get(i).size(0);
                factors.add(new Tuple2<>(keys.get(i), Wire.pack(product.slice(Index.range(from, to)))));
                from = to;
            }
            return factors.iterator();
        }
    }

    private static Tensor triangle(Tensor matrix) {
        Tensor r = Linalg.qrR(matrix);
        return r.multiply(signs(r));
    }

    private static Tensor orthogonalTimes(Tensor matrix, byte[] factor) {
        Qr qr = Linalg.qr(matrix);
        return Linalg.matmul(qr.q(), Wire.unpack(factor).multiply(signs(qr.r())));
    }

    /** A non-negative diagonal makes the factors unique, so both passes agree even on machines that round differently. */
    private static Tensor signs(Tensor r) {
        return Tensor.ones(r.dtype()).copysign(r.diagonal()).reshape(r.size(0), 1);
    }
}
