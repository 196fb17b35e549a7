package org.gatun.tensor.op.elementwise.math;

import org.gatun.tensor.compile.ir.Kind;
import org.gatun.tensor.compile.ir.Node;

/** Evaluates polynomials. The tables in this package interpolate at Chebyshev nodes, and list the lowest degree first. */
final class Polynomial {
    private Polynomial() {}

    /** Takes the coefficients for floats and those for doubles. */
    static Node at(Node x, double[][] byKind) {
        return at(x, byKind[x.kind == Kind.F32 ? 0 : 1]);
    }

    /** Evaluates the even and the odd terms side by side, which halves the chain of dependent steps. */
    static Node at(Node x, double[] coefficients) {
        Node square = x.mul(x);
        Node[] halves = new Node[2];
        for (int k = coefficients.length - 1; k >= 0; k--) {
            Node coefficient = x.constant(coefficients[k]);
            halves[k & 1] = k + 2 >= coefficients.length ? coefficient : halves[k & 1].fma(square, coefficient);
        }
        return halves[1].fma(x, halves[0]);
    }
}
