package org.gatun.tensor.op.elementwise.math;

import org.gatun.tensor.DType;
import org.gatun.tensor.compile.ir.Kind;
import org.gatun.tensor.compile.ir.Node;
import org.gatun.tensor.compile.value.Value;
import org.gatun.tensor.op.elementwise.scalar.ComplexArithmetic;

/**
 * A complex number in doubles, with its arithmetic. The formulas are for ordinary operands; the others go to the scalar
 * method of the same name.
 *
 * @param re the real part
 * @param im the imaginary part
 */
public record ComplexNode(Node re, Node im) {
    public static ComplexNode of(Value z) {
        return new ComplexNode(z.node.to(Kind.F64), z.imag().to(Kind.F64));
    }

    public Value as(DType dtype) {
        return Value.complex(dtype, re, im);
    }

    /** Reflects in the line {@code re = im}, which turns a circular function into a hyperbolic one. */
    ComplexNode swapped() {
        return new ComplexNode(im, re);
    }

    /** Returns a measure of size that is within a factor of two of the modulus. */
    Node size() {
        return re.abs().add(im.abs());
    }

    /** Returns where the size is NaN or above a limit. */
    Node exceeds(double limit) {
        return size().le(re.constant(limit)).not();
    }

    /** Returns where the number is not finite, or squares of it could overflow or vanish. Zero is ordinary. */
    Node isExtreme() {
        return FloatBits.isExtreme(size(), 0x1p400).or(size().isNan());
    }

    Node isZero() {
        return size().eq(0);
    }

    /** Like {@link Node#orCall}, for a method that takes the operands' parts and the number of the part to return. */
    ComplexNode orCall(Node unusual, Class<?> owner, String method, ComplexNode... operands) {
        Node[] parts = {re, im};
        for (int part = 0; part < parts.length; part++) {
            Node[] args = new Node[2 * operands.length + 1];
            for (int i = 0; i < operands.length; i++) {
                args[2 * i] = operands[i].re;
                args[2 * i + 1] = operands[i].im;
            }
            args[args.length - 1] = re.builder().constant(Kind.I64, part);
            parts[part] = parts[part].orCall(unusual, owner, method, args);
        }
        return new ComplexNode(parts[0], parts[1]);
    }

    private Node modulus() {
        return re.fma(re, im.mul(im)).sqrt();
    }

    /** Smith's quotient, whose zeros have NumPy's signs. */
    public ComplexNode divide(ComplexNode by) {
        Node flat = by.im.abs().le(by.re.abs());
        Node larger = flat.select(by.re, by.im);
        Node smaller = flat.select(by.im, by.re);
        Node ratio = smaller.div(larger);
        Node scale = larger.add(smaller.mul(ratio));
        Node real = flat.select(re, im).add(flat.select(im, re).mul(ratio));
        Node imaginary = flat.select(im.sub(re.mul(ratio)), im.mul(ratio).sub(re));
        return new ComplexNode(real.div(scale), imaginary.div(scale))
                .orCall(isExtreme().or(by.isExtreme()).or(by.isZero()), ComplexArithmetic.class, "divide", this, by);
    }

    public ComplexNode reciprocal() {
        Node flat = im.abs().le(re.abs());
        Node ratio = flat.select(im, re).div(flat.select(re, im));
        Node scale = flat.select(re, im).add(flat.select(im, re).mul(ratio));
        Node one = re.constant(1);
        return new ComplexNode(
                        flat.select(one, ratio).div(scale),
                        flat.select(ratio, one).neg().div(scale))
                .orCall(isExtreme(), ComplexArithmetic.class, "reciprocal", this);
    }

    public ComplexNode sign() {
        Node zero = re.constant(0);
        return new ComplexNode(isZero().select(zero, re.div(modulus())), isZero().select(zero, im.div(modulus())))
                .orCall(isExtreme(), ComplexArithmetic.class, "sign", this);
    }

    public ComplexNode sqrt() {
        Node larger = re.abs().add(modulus()).mul(0.5).sqrt();
        Node smaller = isZero().select(larger, im.abs().div(larger.add(larger)));
        Node left = re.lt(0);
        return new ComplexNode(
                        left.select(smaller, larger),
                        left.select(larger, smaller).copySign(im))
                .orCall(isExtreme(), ComplexArithmetic.class, "sqrt", this);
    }
}
