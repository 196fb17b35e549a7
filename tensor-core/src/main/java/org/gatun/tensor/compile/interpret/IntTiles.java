package org.gatun.tensor.compile.interpret;

import org.gatun.tensor.compile.emit.ArrayLoop;
import org.gatun.tensor.compile.ir.Prim;
import org.jspecify.annotations.Nullable;

/** Arithmetic on tiles of ints, and of masks, which are 0 or 1. A shift has one count for the whole tile. */
abstract class IntTiles implements ArrayLoop {
    @Override
    public final void apply(Object[] registers, int[] at, int n) {
        run((int[]) registers[at[0]], (int[]) registers[at[1]], (int[]) registers[at[2]], (int[]) registers[at[3]], n);
    }

    abstract void run(int[] out, int[] a, int[] b, int[] c, int n);

    @SuppressWarnings("StatementSwitchToExpressionSwitch")
    static @Nullable ArrayLoop of(Prim prim) {
        // Each case returns by itself, since the verifier would load all the classes of a switch expression.
        switch (prim) {
            case ADD:
                return new IntTiles() {
                    @Override
                    void run(int[] out, int[] a, int[] b, int[] c, int n) {
                        for (int i = 0; i < n; i++) out[i] = a[i] + b[i];
                    }
                };
            case SUB:
                return new IntTiles() {
                    @Override
                    void run(int[] out, int[] a, int[] b, int[] c, int n) {
                        for (int i = 0; i < n; i++) out[i] = a[i] - b[i];
                    }
                };
            case MUL:
                return new IntTiles() {
                    @Override
                    void run(int[] out, int[] a, int[] b, int[] c, int n) {
                        for (int i = 0; i < n; i++) out[i] = a[i] * b[i];
                    }
                };
            case MIN:
                return new IntTiles() {
                    @Override
                    void run(int[] out, int[] a, int[] b, int[] c, int n) {
                        for (int i = 0; i < n; i++) out[i] = Math.min(a[i], b[i]);
                    }
                };
            case MAX:
                return new IntTiles() {
                    @Override
                    void run(int[] out, int[] a, int[] b, int[] c, int n) {
                        for (int i = 0; i < n; i++) out[i] = Math.max(a[i], b[i]);
                    }
                };
            case AND:
                return new IntTiles() {
                    @Override
                    void run(int[] out, int[] a, int[] b, int[] c, int n) {
                        for (int i = 0; i < n; i++) out[i] = a[i] & b[i];
                    }
                };
            case OR:
                return new IntTiles() {
                    @Override
                    void run(int[] out, int[] a, int[] b, int[] c, int n) {
                        for (int i = 0; i < n; i++) out[i] = a[i] | b[i];
                    }
                };
            case XOR:
                return new IntTiles() {
                    @Override
                    void run(int[] out, int[] a, int[] b, int[] c, int n) {
                        for (int i = 0; i < n; i++) out[i] = a[i] ^ b[i];
                    }
                };
            case SHL:
                return new IntTiles() {
                    @Override
                    void run(int[] out, int[] a, int[] b, int[] c, int n) {
                        int count = b[0];
                        for (int i = 0; i < n; i++) out[i] = a[i] << count;
                    }
                };
            case SHR:
                return new IntTiles() {
                    @Override
                    void run(int[] out, int[] a, int[] b, int[] c, int n) {
                        int count = b[0];
                        for (int i = 0; i < n; i++) out[i] = a[i] >> count;
                    }
                };
            case USHR:
                return new IntTiles() {
                    @Override
                    void run(int[] out, int[] a, int[] b, int[] c, int n) {
                        int count = b[0];
                        for (int i = 0; i < n; i++) out[i] = a[i] >>> count;
                    }
                };
            case NOT:
                return new IntTiles() {
                    @Override
                    void run(int[] out, int[] a, int[] b, int[] c, int n) {
                        for (int i = 0; i < n; i++) out[i] = a[i] ^ 1;
                    }
                };
            case EQ:
                return new IntTiles() {
                    @Override
                    void run(int[] out, int[] a, int[] b, int[] c, int n) {
                        for (int i = 0; i < n; i++) out[i] = ~((a[i] - b[i]) | (b[i] - a[i])) >>> 31;
                    }
                };
            case LT:
                return new IntTiles() {
                    @Override
                    void run(int[] out, int[] a, int[] b, int[] c, int n) {
                        for (int i = 0; i < n; i++) {
                            int gap = a[i] - b[i];
                            out[i] = (gap ^ ((a[i] ^ b[i]) & (gap ^ a[i]))) >>> 31;
                        }
                    }
                };
            case SELECT:
                return new IntTiles() {
                    @Override
                    void run(int[] out, int[] a, int[] b, int[] c, int n) {
                        for (int i = 0; i < n; i++) out[i] = c[i] ^ ((b[i] ^ c[i]) & -a[i]);
                    }
                };
            default:
                return null;
        }
    }
}
