package org.gatun.linalg.einsum;

import java.util.ArrayList;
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
        long[] inputs = new long[operands.size()];
        for (int i = 0; i < inputs.length; i++) {
            terms.add(Term.of(operands.get(i), subscripts.inputs().get(i)));
            inputs[i] = terms.get(i).labelSet();
        }
        DType dtype = resultType(operands);

        ContractionPlan plan = Planner.plan(inputs, Subscripts.setOf(subscripts.output()), subscripts.lengths());
        long[] shape = new long[subscripts.output().length];
        for (int i = 0; i < shape.length; i++) {
            shape[i] = subscripts.lengths()[subscripts.output()[i]];
        }
        return Scope.compute(() -> {
            Tensor result =
                    new Einsum(terms, Matmul.workingType(dtype)).run(plan).arranged(subscripts.output());
            // A lone operand may have come through as a view of the caller's own data.
            boolean isFresh = plan instanceof ContractionPlan.Pair && result.isContiguous() && result.dtype() == dtype;
            return (isFresh ? result : result.astype(dtype)).view(shape);
        });
    }

    private static DType resultType(List<Tensor> operands) {
        DType[] dtypes = new DType[operands.size()];
        for (int i = 0; i < dtypes.length; i++) {
            dtypes[i] = Matmul.resultType("einsum", operands.get(i), operands.get(i));
        }
        return DType.resultType(dtypes[0], dtypes);
    }

    private Term run(ContractionPlan plan) {
        try (Scope scope = Scope.open()) {
            Term result = plan instanceof ContractionPlan.Pair pair
                    ? run(pair.left()).contract(run(pair.right()), pair.labels())
                    : converted(terms.get(((ContractionPlan.Operand) plan).index()))
                            .reducedTo(plan.labels());
            return result.with(scope.keep(result.tensor()));
        }
    }

    private Term converted(Term term) {
        return term.tensor().dtype() == working ? term : term.with(term.tensor().astype(working));
    }
}
