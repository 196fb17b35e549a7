package org.gatun.learn.autograd;

import java.util.List;
import org.gatun.tensor.Index;
import org.gatun.tensor.Tensor;

/** Functions whose result takes each element from one of several variables. */
final class Joins {
    private Joins() {}

    static Variable concat(List<Variable> parts, int axis) {
        Operation operation = Operation.of("concat", Tensor.concat(values(parts), axis));
        long end = 0;
        for (Variable part : parts) {
            long start = end;
            end += part.value().size(axis);
            Index range = Index.range(start, end);
            operation.gradient(part, g -> g.swapaxes(0, axis).slice(range).swapaxes(0, axis));
        }
        return operation.result();
    }

    static Variable stack(List<Variable> parts, int axis) {
        Operation operation = Operation.of("stack", Tensor.stack(values(parts), axis));
        for (int i = 0; i < parts.size(); i++) {
            int position = i;
            operation.gradient(parts.get(i), g -> g.select(axis, position));
        }
        return operation.result();
    }

    static Variable where(Tensor condition, Variable ifTrue, Variable ifFalse) {
        return Operation.of("where", Tensor.where(condition, ifTrue.value(), ifFalse.value()))
                .gradient(ifTrue, g -> Masks.onlyWhere(condition, g), condition)
                .gradient(ifFalse, g -> Masks.unless(condition, g), condition)
                .result();
    }

    private static List<Tensor> values(List<Variable> parts) {
        return parts.stream().map(Variable::value).toList();
    }
}
