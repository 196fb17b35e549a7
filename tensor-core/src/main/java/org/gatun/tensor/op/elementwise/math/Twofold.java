package org.gatun.tensor.op.elementwise.math;

import org.gatun.tensor.compile.ir.Node;

/** A number in twice the precision, as the sum of a value and a much smaller one. It needs fused multiply-add. */
record Twofold(Node high, Node low) {
    /** Returns a constant of the kind of {@code like}, given as a sum of two doubles. */
    static Twofold constant(Node like, double high, double low) {
        double rounded = FloatBits.byKind(like, (float) high, high);
        return new Twofold(like.constant(rounded), like.constant(high - rounded + low));
    }

    /** Adds exactly, unless {@code b} has the larger exponent. */
    static Twofold orderedSum(Node a, Node b) {
        Node sum = a.add(b);
        return new Twofold(sum, a.sub(sum).add(b));
    }

    static Twofold sum(Node a, Node b) {
        Node sum = a.add(b);
        Node roundedB = sum.sub(a);
        return new Twofold(sum, a.sub(sum.sub(roundedB)).add(b.sub(roundedB)));
    }

    static Twofold product(Node a, Node b) {
        return new Twofold(a.mul(b), a.productError(b));
    }

    /** Returns {@code a * b + c}, where c is zero or no smaller than the product. */
    static Twofold productPlus(Node a, Node b, Node c) {
        Node sum = a.fma(b, c);
        return new Twofold(sum, a.fma(b, c.sub(sum)));
    }

    Twofold plus(Node small) {
        return new Twofold(high, low.add(small));
    }

    Twofold times(Node factor) {
        return new Twofold(high.mul(factor), low.fma(factor, high.productError(factor)));
    }

    Twofold times(Twofold factor) {
        Twofold product = times(factor.high);
        return new Twofold(product.high, high.fma(factor.low, product.low));
    }

    Twofold over(Twofold divisor) {
        Node inverse = high.constant(1).div(divisor.high);
        Node quotient = high.mul(inverse);
        Node rest = quotient.neg()
                .fma(divisor.low, quotient.neg().fma(divisor.high, high).add(low));
        return new Twofold(quotient, rest.mul(inverse));
    }

    /** Returns what is left of this number after the square of {@code root}. */
    Node lessSquare(Node root) {
        return root.neg().fma(root, high).add(low);
    }

    Twofold orElse(Node mask, Twofold other) {
        return new Twofold(mask.select(high, other.high), mask.select(low, other.low));
    }

    /** Returns the same number with a low part of at most half a unit in the last place. */
    Twofold normalised() {
        return orderedSum(high, low);
    }

    Node rounded() {
        return high.add(low);
    }
}
