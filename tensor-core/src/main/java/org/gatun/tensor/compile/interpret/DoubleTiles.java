package org.gatun.tensor.compile.interpret;

import org.gatun.tensor.compile.emit.ArrayLoop;
import org.gatun.tensor.compile.ir.Prim;
import org.jspecify.annotations.Nullable;

/** Arithmetic on tiles of doubles. */
abstract class DoubleTiles implements ArrayLoop {
    @Override
    public final void apply(Object[] registers, int[] at, int n) {
        run(
                (double[]) registers[at[0]],
                (double[]) registers[at[1]],
                (double[]) registers[at[2]],
                (double[]) registers[at[3]],
                n);
    }

    abstract void run(double[] out, double[] a, double[] b, double[] c, int n);

    @SuppressWarnings("StatementSwitchToExpressionSwitch")
    static @Nullable ArrayLoop of(Prim prim) {
        // Each case returns by itself, since the verifier would load all the classes of a switch expression.
        switch (prim) {
            case ADD:
                return new DoubleTiles() {
                    @Override
                    void run(double[] out, double[] a, double[] b, double[] c, int n) {
                        for (int i = 0; i < n; i++) out[i] = a[i] + b[i];
                    }
                };
            case SUB:
                return new DoubleTiles() {
                    @Override
                    void run(double[] out, double[] a, double[] b, double[] c, int n) {
                        for (int i = 0; i < n; i++) out[i] = a[i] - b[i];
                    }
                };
            case MUL:
                return new DoubleTiles() {
                    @Override
                    void run(double[] out, double[] a, double[] b, double[] c, int n) {
                        for (int i = 0; i < n; i++) out[i] = a[i] * b[i];
                    }
                };
            case MIN:
                return new DoubleTiles() {
                    @Override
                    void run(double[] out, double[] a, double[] b, double[] c, int n) {
                        for (int i = 0; i < n; i++) out[i] = Math.min(a[i], b[i]);
                    }
                };
            case MAX:
                return new DoubleTiles() {
                    @Override
                    void run(double[] out, double[] a, double[] b, double[] c, int n) {
                        for (int i = 0; i < n; i++) out[i] = Math.max(a[i], b[i]);
                    }
                };
            case DIV:
                return new DoubleTiles() {
                    @Override
                    void run(double[] out, double[] a, double[] b, double[] c, int n) {
                        for (int i = 0; i < n; i++) out[i] = a[i] / b[i];
                    }
                };
            case FMA:
                return new DoubleTiles() {
                    @Override
                    void run(double[] out, double[] a, double[] b, double[] c, int n) {
                        for (int i = 0; i < n; i++) out[i] = Math.fma(a[i], b[i], c[i]);
                    }
                };
            case NEG:
                return new DoubleTiles() {
                    @Override
                    void run(double[] out, double[] a, double[] b, double[] c, int n) {
                        for (int i = 0; i < n; i++) out[i] = -a[i];
                    }
                };
            case ABS:
                return new DoubleTiles() {
                    @Override
                    void run(double[] out, double[] a, double[] b, double[] c, int n) {
                        for (int i = 0; i < n; i++) out[i] = Math.abs(a[i]);
                    }
                };
            case SQRT:
                return new DoubleTiles() {
                    @Override
                    void run(double[] out, double[] a, double[] b, double[] c, int n) {
                        for (int i = 0; i < n; i++) out[i] = Math.sqrt(a[i]);
                    }
                };
            default:
                return null;
        }
    }
}
