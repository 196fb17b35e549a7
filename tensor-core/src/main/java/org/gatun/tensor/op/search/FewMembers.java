package org.gatun.tensor.op.search;

import java.util.function.Function;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.compile.Trace;

/** Tests membership in a short vector by comparing with each of its elements, several in one pass. */
final class FewMembers implements Function<Tensor[], Tensor> {
    static final int AT_ONCE = 8;

    private static final Trace EQUALS_ANY = new Trace(1 + AT_ONCE, new FewMembers());

    private FewMembers() {}

    @Override
    public Tensor apply(Tensor[] x) {
        Tensor found = x[0].equal(x[1]);
        for (int i = 2; i < x.length; i++) found = found.logicalOr(x[0].equal(x[i]));
        return found;
    }

    /** Takes one member or more. Temporaries are left to the caller's scope. */
    static Tensor test(Tensor values, Tensor members, boolean invert) {
        Tensor found = pass(values, members, 0);
        for (int first = AT_ONCE; first < members.size(); first += AT_ONCE) {
            found.logicalOr(pass(values, members, first), found);
        }
        return invert ? found.logicalNot(found) : found;
    }

    private static Tensor pass(Tensor values, Tensor members, int first) {
        Tensor[] operands = new Tensor[1 + AT_ONCE];
        operands[0] = values;
        for (int i = 0; i < AT_ONCE; i++) operands[1 + i] = members.select(0, Math.min(first + i, members.size() - 1));
        return EQUALS_ANY.apply(operands, null);
    }
}
