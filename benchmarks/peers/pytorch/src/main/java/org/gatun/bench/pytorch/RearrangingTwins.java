package org.gatun.bench.pytorch;

import static java.util.Map.entry;
import static org.gatun.bench.pytorch.Torch.binary;
import static org.gatun.bench.pytorch.Torch.unary;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDArrays;
import ai.djl.ndarray.index.NDIndex;
import java.util.Map;
import org.gatun.bench.Twins;
import org.gatun.bench.Workload;

/** Copies, sorting and selection. */
public final class RearrangingTwins implements Twins {
    @Override
    public Map<String, Workload.Factory> workloads() {
        return Map.ofEntries(
                entry("copy", unary(NDArray::duplicate)),
                entry("transposed-copy", unary(RearrangingTwins::transposedCopy)),
                entry("concat", binary((a, b) -> a.concat(b, 1))),
                entry("take", binary(NDArray::take)),
                entry("take-rows", binary((a, rows) -> a.get(new NDIndex("{}", rows)))),
                entry("mask", unary(a -> a.booleanMask(a.gt(0)))),
                entry("where", binary((a, b) -> NDArrays.where(a.gt(b), a, b))),
                entry("sort", unary(NDArray::sort)),
                entry("argsort", unary(NDArray::argSort)));
    }

    /** DJL lacks {@code contiguous()} and a clone keeps the strides, but flattening makes the same copy. */
    private static NDArray transposedCopy(NDArray square) {
        return square.transpose().reshape(-1).reshape(square.getShape());
    }
}
