package org.gatun.tensor.compile;

import java.util.List;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Op;
import org.gatun.tensor.kernel.TracedTensor;
import org.jspecify.annotations.Nullable;

/** A value while a formula's lambda runs: an argument, or the result of an operation on other values. */
final class Symbol extends TracedTensor {
    final @Nullable Op op;
    final List<Tensor> operands;

    Symbol(@Nullable Op op, Tensor... operands) {
        this.op = op;
        this.operands = List.of(operands);
    }

    @Override
    protected List<Tensor> record(Op applied, Tensor[] x) {
        return List.of(
                switch (applied) {
                    case Elementwise call
                    when call.writes() ->
                        throw new IllegalArgumentException(
                                call.label()
                                        + ": a formula's lambda cannot write into a destination; return the value and use applyInto");
                    case Elementwise call -> new Symbol(call, x);
                    case Reduce reduce -> new Symbol(reduce, new Symbol(reduce.term(), x));
                    default -> throw refusal();
                });
    }

    @Override
    protected Tensor example() {
        throw refusal();
    }
}
