package org.gatun.linalg.einsum;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gatun.linalg.product.Matmul;
import org.gatun.tensor.DType;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;

/** Evaluates an Einstein summation as a tree of matrix products. */
public record Einsum(List<Term> terms, DType working) {

    public static Tensor evaluate(String spec, List<Tensor> operands) {
        Subscripts subscripts = Subscripts.parse(spec, operands);
        List<Term> terms = new ArrayList<>();
        for (int i = 0; i < operands.size(); i++) {
            terms.add(Term.of(operands.get(i), subscripts.inputs().get(i)));
        }
        DType dtype = resultType(operands);
        long[] inputs = terms.stream().mapToLong(Term::labelSet).toArray();
        ContractionPlan plan = Planner.plan(inputs, Subscripts.setOf(subscripts.output()), subscripts.lengths());
        long[] shape = Arrays.stream(subscripts.output())
                .mapToLong(label -> subscripts.lengths()[label])
                .toArray();
        return Scope.compute(() -> {
            Tensor result =
                    new Einsum(terms, Matmul.workingType(dtype)).run(plan).arranged(subscripts.output());
            // A lone operand may have come through as a view of the caller's own data.
            boolean isFresh = plan instanceof ContractionPlan.Pair && result.isContiguous() && result.dtype() == dtype;
            return (isFresh ? result : result.astype(dtype)).view(shape);
        });
    }

    private static DType resultType(List<Tensor> operands) {
        DType[] dtypes = operands.stream()
                .map(operand -> Matmul.resultType("einsum", operand, operand))
                .toArray(DType[]::new);
        return DType.resultType(dtypes[0], dtypes);
    }

    private Term run(ContractionPlan plan) {
        try (Scope scope = Scope.open()) {
            Term result = switch (plan) {
                case ContractionPlan.Operand operand ->
                    converted(terms.get(operand.index())).reducedTo(operand.labels());
                case ContractionPlan.Pair pair -> run(pair.left()).contract(run(pair.right()), pair.labels());
            };
            return result.with(scope.keep(result.tensor()));
        }
    }

    private Term converted(Term term) {
        return term.tensor().dtype() == working ? term : term.with(term.tensor().astype(working));
    }
}
