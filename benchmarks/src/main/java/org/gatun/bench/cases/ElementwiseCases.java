package org.gatun.bench.cases;

import static org.gatun.bench.Library.NUMPY;
import static org.gatun.bench.Traffic.Loop.ADD;
import static org.gatun.bench.Traffic.Loop.SCALE;
import static org.gatun.bench.cases.Sizes.*;

import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import org.gatun.bench.Case;
import org.gatun.bench.Family;
import org.gatun.bench.Input;
import org.gatun.tensor.DType;
import org.gatun.tensor.Formula;
import org.gatun.tensor.Tensor;

/** Arithmetic, functions, casts and formulas. */
final class ElementwiseCases implements Family {
    private static final double FEW_ULPS = 1e-6;

    @Override
    public boolean isCore() {
        return true;
    }

    @Override
    public List<Case> cases() {
        Input square = Input.normal(1, SIDE, SIDE);
        return List.of(
                add(K).target(NUMPY, 2),
                add(64 * K),
                add(M),
                add(LARGE).target(NUMPY, 4).streams(ADD, 3 * LARGE_BYTES),
                addInto(64 * K),
                addInto(LARGE).streams(ADD, 3 * LARGE_BYTES),
                binary("add-in-place", "`add` in place, 16M", (a, b) -> a.add(b, a))
                        .inputs(Input.normal(1, LARGE), Input.normal(2, LARGE)),
                binary("add-broadcast", "`add`, 4096² and a row", Tensor::add)
                        .inputs(square, Input.normal(2, SIDE))
                        .streams(SCALE, 2 * LARGE_BYTES),
                binary("add-transposed", "`add`, 4096² and a transposed one", (a, b) -> a.add(b.transpose()))
                        .inputs(square, Input.normal(2, SIDE, SIDE)),
                new Case("add-stepped", "`add`, every second of 16M")
                        .inputs(Input.normal(1, LARGE), Input.normal(2, LARGE))
                        .gatun(in -> {
                            Tensor a = in.get(0).slice("::2");
                            Tensor b = in.get(1).slice("::2");
                            return () -> a.add(b);
                        }),
                new Case("cast-bytes", "`astype`, 16M bytes to floats")
                        .inputs(Input.integers(DType.UINT8, 0, 256, 1, LARGE))
                        .gatun(in -> () -> in.get(0).astype(DType.FLOAT32)),
                function("exp", 64 * K, Tensor::exp),
                function("exp", LARGE, Tensor::exp).target(NUMPY, 4),
                // ND4J computes it from exp, which loses the relative accuracy near zero.
                function("tanh", LARGE, Tensor::tanh).tolerance(FEW_ULPS, 2e-7).target(NUMPY, 4),
                formula(64 * K),
                formula(LARGE).target(NUMPY, 15).streams(ADD, 3 * LARGE_BYTES));
    }

    private static Case add(long size) {
        return binary("add/" + label(size), "`add`, " + label(size), Tensor::add)
                .inputs(Input.normal(1, size), Input.normal(2, size));
    }

    private static Case addInto(long size) {
        return new Case("add-into/" + label(size), "`add` into a destination, " + label(size))
                .inputs(Input.normal(1, size), Input.normal(2, size))
                .gatun(in -> {
                    Tensor out = Tensor.zeros(DType.FLOAT32, size);
                    return () -> in.get(0).add(in.get(1), out);
                });
    }

    private static Case formula(long size) {
        return new Case("formula/" + label(size), "`sqrt(a*a + b*b + 2*a*b)`, " + label(size))
                .inputs(Input.uniform(1, size), Input.uniform(2, size))
                .tolerance(FEW_ULPS, 0)
                .gatun(in -> {
                    Formula formula = Formula.of((a, b) -> a.multiply(a)
                            .add(b.multiply(b))
                            .add(a.multiply(2).multiply(b))
                            .sqrt());
                    return () -> formula.apply(in.get(0), in.get(1));
                });
    }

    private static Case function(String name, long size, UnaryOperator<Tensor> function) {
        return Case.unary(name + "/" + label(size), "`" + name + "`, " + label(size), Input.normal(1, size), function)
                .tolerance(FEW_ULPS, 0);
    }

    private static Case binary(String name, String description, BinaryOperator<Tensor> operation) {
        return new Case(name, description).gatun(in -> {
            Tensor a = in.get(0);
            Tensor b = in.get(1);
            return () -> operation.apply(a, b);
        });
    }
}
