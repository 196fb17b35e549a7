package org.gatun.learn.autograd;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Engine;
import org.gatun.tensor.kernel.Op;
import org.gatun.tensor.kernel.TracedTensor;

/** Stands for a variable inside a function of tensors, and links each operation's result to its own derivatives. */
final class Recorder extends TracedTensor {
    private final Variable variable;

    private Recorder(Variable variable) {
        this.variable = variable;
    }

    static Variable apply(Variable x, UnaryOperator<Tensor> function) {
        return variableOf(function.apply(standIn(x)));
    }

    static Variable apply(Variable a, Variable b, BinaryOperator<Tensor> function) {
        return variableOf(function.apply(standIn(a), standIn(b)));
    }

    static Variable applyToAll(List<Variable> x, Function<List<Tensor>, Tensor> function) {
        return variableOf(function.apply(x.stream().map(Recorder::standIn).toList()));
    }

    private static Tensor standIn(Variable variable) {
        return variable.requiresGrad() && Autograd.isGradEnabled() ? new Recorder(variable) : variable.value();
    }

    private static Variable variableOf(Tensor result) {
        return result instanceof Recorder recorder ? recorder.variable : Variable.constant(result);
    }

    @Override
    protected List<Tensor> record(Op op, Tensor[] operands) {
        Tensor[] values = new Tensor[operands.length];
        Arrays.setAll(values, i -> operands[i] instanceof Recorder recorder ? recorder.example() : operands[i]);
        Tensor result = Engine.apply((Op.Single) op, values);
        Operation operation = Operation.of(op.label(), result);
        for (int i = 0; i < operands.length; i++) {
            if (operands[i] instanceof Recorder input
                    && result.dtype().realType().isFloating()) {
                Op.Pullback pullback = Objects.requireNonNull(op.pullback(i, values, result), op.label());
                operation.gradient(input.variable, pullback.rule(), pullback.saved());
            }
        }
        return List.of(standIn(operation.result()));
    }

    @Override
    protected Tensor example() {
        return variable.value();
    }
}
