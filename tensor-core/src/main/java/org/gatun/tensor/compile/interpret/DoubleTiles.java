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

    static @Nullable ArrayLoop of(Prim prim) {
        return switch (prim) {
            case ADD ->
                new DoubleTiles() {
                    @Override
                    void run(double[] out, double[] a, double[] b, double[] c, int n) {
                        for (int i = 0; i < n; i++) out[i] = a[i] + b[i];
                    }
                };
            case SUB ->
                new DoubleTiles() {
                    @Override
                    void run(double[] out, double[] a, double[] b, double[] c, int n) {
                        for (int i = 0; i < n; i++) out[i] = a[i] - b[i];
                    }
                };
            case MUL ->
                new DoubleTiles() {
                    @Override
                    void run(double[] out, double[] a, double[] b, double[] c, int n) {
                        for (int i = 0; i < n; i++) out[i] = a[i] * b[i];
                    }
                };
            case MIN ->
                new DoubleTiles() {
                    @Override
                    void run(double[] out, double[] a, double[] b, double[] c, int n) {
                        for (int i = 0; i < n; i++) out[i] = Math.min(a[i], b[i]);
                    }
                };
            case MAX ->
                new DoubleTiles() {
                    @Override
                    void run(double[] out, double[] a, double[] b, double[] c, int n) {
                        for (int i = 0; i < n; i++) out[i] = Math.max(a[i], b[i]);
                    }
                };
            case DIV ->
                new DoubleTiles() {
                    @Override
                    void run(double[] out, double[] a, double[] b, double[] c, int n) {
                        for (int i = 0; i < n; i++) out[i] = a[i] / b[i];
                    }
                };
            case FMA ->
                new DoubleTiles() {
                    @Override
                    void run(double[] out, double[] a, double[] b, double[] c, int n) {
                        for (int i = 0; i < n; i++) out[i] = Math.fma(a[i], b[i], c[i]);
                    }
                };
            case NEG ->
                new DoubleTiles() {
                    @Override
                    void run(double[] out, double[] a, double[] b, double[] c, int n) {
                        for (int i = 0; i < n; i++) out[i] = -a[i];
                    }
                };
            case ABS ->
                new DoubleTiles() {
                    @Override
                    void run(double[] out, double[] a, double[] b, double[] c, int n) {
                        for (int i = 0; i < n; i++) out[i] = Math.abs(a[i]);
                    }
                };
            case SQRT ->
                new DoubleTiles() {
                    @Override
                    void run(double[] out, double[] a, double[] b, double[] c, int n) {
                        for (int i = 0; i < n; i++) out[i] = Math.sqrt(a[i]);
                    }
                };
            default -> null;
        };
    }
}
