package org.gatun.tensor.compile.interpret;

import org.gatun.tensor.compile.emit.ArrayLoop;
import org.gatun.tensor.compile.ir.Prim;
import org.jspecify.annotations.Nullable;

/** Arithmetic on tiles of floats. */
abstract class FloatTiles implements ArrayLoop {
    @Override
    public final void apply(Object[] registers, int[] at, int n) {
        run(
                (float[]) registers[at[0]],
                (float[]) registers[at[1]],
                (float[]) registers[at[2]],
                (float[]) registers[at[3]],
                n);
    }

    abstract void run(float[] out, float[] a, float[] b, float[] c, int n);

    @SuppressWarnings("StatementSwitchToExpressionSwitch")
    static @Nullable ArrayLoop of(Prim prim) {
        // Each case returns by itself, since the verifier would load all the classes of a switch expression.
        switch (prim) {
            case ADD:
                return new FloatTiles() {
                    @Override
                    void run(float[] out, float[] a, float[] b, float[] c, int n) {
                        for (int i = 0; i < n; i++) out[i] = a[i] + b[i];
                    }
                };
            case SUB:
                return new FloatTiles() {
                    @Override
                    void run(float[] out, float[] a, float[] b, float[] c, int n) {
                        for (int i = 0; i < n; i++) out[i] = a[i] - b[i];
                    }
                };
            case MUL:
                return new FloatTiles() {
                    @Override
                    void run(float[] out, float[] a, float[] b, float[] c, int n) {
                        for (int i = 0; i < n; i++) out[i] = a[i] * b[i];
                    }
                };
            case MIN:
                return new FloatTiles() {
                    @Override
                    void run(float[] out, float[] a, float[] b, float[] c, int n) {
                        for (int i = 0; i < n; i++) out[i] = Math.min(a[i], b[i]);
                    }
                };
            case MAX:
                return new FloatTiles() {
                    @Override
                    void run(float[] out, float[] a, float[] b, float[] c, int n) {
                        for (int i = 0; i < n; i++) out[i] = Math.max(a[i], b[i]);
                    }
                };
            case DIV:
                return new FloatTiles() {
                    @Override
                    void run(float[] out, float[] a, float[] b, float[] c, int n) {
                        for (int i = 0; i < n; i++) out[i] = a[i] / b[i];
                    }
                };
            case FMA:
                return new FloatTiles() {
                    @Override
                    void run(float[] out, float[] a, float[] b, float[] c, int n) {
                        for (int i = 0; i < n; i++) out[i] = Math.fma(a[i], b[i], c[i]);
                    }
                };
            case NEG:
                return new FloatTiles() {
                    @Override
                    void run(float[] out, float[] a, float[] b, float[] c, int n) {
                        for (int i = 0; i < n; i++) out[i] = -a[i];
                    }
                };
            case ABS:
                return new FloatTiles() {
                    @Override
                    void run(float[] out, float[] a, float[] b, float[] c, int n) {
                        for (int i = 0; i < n; i++) out[i] = Math.abs(a[i]);
                    }
                };
            case SQRT:
                return new FloatTiles() {
                    @Override
                    void run(float[] out, float[] a, float[] b, float[] c, int n) {
                        for (int i = 0; i < n; i++) out[i] = (float) Math.sqrt(a[i]);
                    }
                };
            default:
                return null;
        }
    }
}
