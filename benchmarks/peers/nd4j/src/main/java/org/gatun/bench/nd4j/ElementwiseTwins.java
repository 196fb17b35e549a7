package org.gatun.bench.nd4j;

import static java.util.Map.entry;
import static org.gatun.bench.nd4j.Nd.binary;
import static org.gatun.bench.nd4j.Nd.twin;
import static org.gatun.bench.nd4j.Nd.unary;

import java.util.Map;
import org.gatun.bench.Twins;
import org.gatun.bench.Workload;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.indexing.NDArrayIndex;
import org.nd4j.linalg.ops.transforms.Transforms;

/** Elementwise functions. */
public final class ElementwiseTwins implements Twins {
    @Override
    public Map<String, Workload.Factory> workloads() {
        return Map.ofEntries(
                entry("add", binary(INDArray::add)),
                entry("add-into", twin(in -> {
                    INDArray out = in.get(0).like();
                    return () -> in.get(0).add(in.get(1), out);
                })),
                entry("add-in-place", binary(INDArray::addi)),
                entry("add-broadcast", binary(INDArray::add)),
                entry("add-transposed", binary((a, b) -> a.add(b.transpose()))),
                entry("add-stepped", twin(in -> {
                    INDArray a = everySecond(in.get(0));
                    INDArray b = everySecond(in.get(1));
                    return () -> a.add(b);
                })),
                entry("cast-bytes", unary(a -> a.castTo(DataType.FLOAT))),
                entry("exp", unary(Transforms::exp)),
                entry("tanh", unary(Transforms::tanh)),
                entry(
                        "formula",
                        binary((a, b) -> Transforms.sqrt(
                                a.mul(a).addi(b.mul(b)).addi(a.mul(2).muli(b)), false))));
    }

    private static INDArray everySecond(INDArray vector) {
        return vector.get(NDArrayIndex.interval(0, 2, vector.length()));
    }
}
