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
 * @param r the triangle at the root, in the driver's current scope
 * @param factors for each item of a level, in {@link Pieces}, the matrix that turns its own orthogonal factor into its rows of Q
 */
record TallSkinnyQr(Tensor r, JavaRDD<byte[]> factors) {
    static DistributedQr of(RowBlocks<?> blocks, RowType type, long rows) {
        DType dtype = type.dtype();
        RowBlocks<?> floats = blocks.map(block -> block.dtype() == dtype ? block : block.astype(dtype));
        long height = rows == DistributedTensor.UNCOUNTED ? type.size() : Math.min(rows, type.size());
        TallSkinnyQr tree =
                factor(floats.map(TallSkinnyQr::triangle).pieces(), height * type.size() * dtype.byteSize());
        RowBlocks<?> q = floats.zip(
                tree.factors.mapPartitions(Pieces::byMessage),
                (block, factor) -> orthogonalTimes(block, factor.iterator()));
        RowType rowOfQ = new RowType(dtype, new long[] {tree.r.size(0)});
        return new DistributedQr(new DistributedTensor(q, rowOfQ, rows), tree.r);
    }

    private static TallSkinnyQr factor(JavaRDD<byte[]> triangles, long bytes) {
        JavaPairRDD<Long, byte[]> stacks = Tree.gather(triangles);
        JavaRDD<byte[]> parents = stacks.values().mapPartitions(TallSkinnyQr::reduce);
        TallSkinnyQr above = parents.getNumPartitions() == 1 ? root(parents, bytes) : factor(parents, bytes);
        JavaRDD<Tuple2<Long, byte[]>> factors =
                stacks.zipPartitions(above.factors, TallSkinnyQr::passDown).flatMap(message -> message);
        return new TallSkinnyQr(above.r, Tree.scatter(factors, triangles.getNumPartitions()));
    }

    private static TallSkinnyQr root(JavaRDD<byte[]> triangle, long bytes) {
        Tensor r = Pieces.read(Results.fetch(triangle, bytes)).getFirst();
        DType dtype = r.dtype();
        // Made by the executor, since a task may carry no more than spark.rpc.message.maxSize.
        JavaRDD<byte[]> identity = JavaSparkContext.fromSparkContext(triangle.context())
                .parallelize(List.of(r.size(0)), 1)
                .flatMap(size -> {
                    try (Scope _ = Scope.open()) {
                        return Pieces.of(Tensor.eye(dtype, size));
                    }
                });
        return new TallSkinnyQr(r, identity);
    }

    private static Iterator<byte[]> reduce(Iterator<byte[]> stack) {
        if (!stack.hasNext()) return Collections.emptyIterator();
        try (Scope _ = Scope.open()) {
            List<Tensor> parts = new ArrayList<>();
            while (stack.hasNext()) parts.addAll(Pieces.read(stack));
            return Pieces.of(triangle(Tensor.concat(parts)));
        }
    }

    /** A factor is no larger than the triangle that it answers, so its pieces can take the keys of that one's. */
    private static Iterator<Iterator<Tuple2<Long, byte[]>>> passDown(
            Iterator<Tuple2<Long, byte[]>> stack, Iterator<byte[]> factor) {
        if (!stack.hasNext()) return Collections.emptyIterator();
        try (Scope _ = Scope.open()) {
            List<Long> keys = new ArrayList<>();
            List<Tensor> parts = new ArrayList<>();
            while (stack.hasNext()) {
                Tuple2<Long, byte[]> first = stack.next();
                keys.add(first._1());
                parts.addAll(Pieces.read(first._2(), () -> stack.next()._2()));
            }
            Tensor product = orthogonalTimes(Tensor.concat(parts), factor);
            List<Iterator<Tuple2<Long, byte[]>>> factors = new ArrayList<>();
            long from = 0;
            for (int i = 0; i < keys.size(); i++) {
                long to = from + parts.get(i).size(0);
                factors.add(Tree.numbered(Pieces.of(product.slice(Index.range(from, to))), keys.get(i)));
                from = to;
            }
            return factors.iterator();
        }
    }

    private static Tensor triangle(Tensor matrix) {
        Tensor r = Linalg.qrR(matrix);
        return r.multiply(signs(r));
    }

    private static Tensor orthogonalTimes(Tensor matrix, Iterator<byte[]> factor) {
        Qr qr = Linalg.qr(matrix);
        return Linalg.matmul(qr.q(), Pieces.read(factor).getFirst().multiply(signs(qr.r())));
    }

    /** A non-negative diagonal makes the factors unique, so both passes agree even on machines that round differently. */
    private static Tensor signs(Tensor r) {
        return Tensor.ones(r.dtype()).copysign(r.diagonal()).reshape(r.size(0), 1);
    }
}
