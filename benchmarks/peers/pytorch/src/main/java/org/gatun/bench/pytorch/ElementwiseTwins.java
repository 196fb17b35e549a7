package org.gatun.bench.pytorch;

import static java.util.Map.entry;
import static org.gatun.bench.pytorch.Torch.binary;
import static org.gatun.bench.pytorch.Torch.twin;
import static org.gatun.bench.pytorch.Torch.unary;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.types.DataType;
import java.util.Map;
import org.gatun.bench.Twins;
import org.gatun.bench.Workload;

/** Elementwise functions. DJL has no way to pass a destination. */
public final class ElementwiseTwins implements Twins {
    @Override
    public Map<String, Workload.Factory> workloads() {
        return Map.ofEntries(
                entry("add", binary(NDArray::add)),
                entry("add-in-place", binary(NDArray::addi)),
                entry("add-broadcast", binary(NDArray::add)),
                entry("add-transposed", binary((a, b) -> a.add(b.transpose()))),
                entry("add-stepped", twin((_, in) -> {
                    NDArray a = in.get(0).get("::2");
                    NDArray b = in.get(1).get("::2");
                    return () -> a.add(b);
                })),
                entry("cast-bytes", unary(a -> a.toType(DataType.FLOAT32, false))),
                entry("exp", unary(NDArray::exp)),
                entry("tanh", unary(NDArray::tanh)),
                entry(
                        "formula",
                        binary((a, b) ->
                                a.mul(a).addi(b.mul(b)).addi(a.mul(2).muli(b)).sqrt())));
    }
}
