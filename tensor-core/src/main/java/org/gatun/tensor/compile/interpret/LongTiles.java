package org.gatun.tensor.compile.interpret;

import org.gatun.tensor.compile.emit.ArrayLoop;
import org.gatun.tensor.compile.ir.Prim;
import org.jspecify.annotations.Nullable;

/** Arithmetic on tiles of longs. A shift has one count for the whole tile. */
abstract class LongTiles implements ArrayLoop {
    @Override
    public final void apply(Object[] registers, int[] at, int n) {
        run(
                (long[]) registers[at[0]],
                (long[]) registers[at[1]],
                (long[]) registers[at[2]],
                (long[]) registers[at[3]],
                n);
    }

    abstract void run(long[] out, long[] a, long[] b, long[] c, int n);

    @SuppressWarnings("StatementSwitchToExpressionSwitch")
    static @Nullable ArrayLoop of(Prim prim) {
        // Each case returns by itself, since the verifier would load all the classes of a switch expression.
        switch (prim) {
            case ADD:
                return new LongTiles() {
                    @Override
                    void run(long[] out, long[] a, long[] b, long[] c, int n) {
                        for (int i = 0; i < n; i++) out[i] = a[i] + b[i];
                    }
                };
            case SUB:
                return new LongTiles() {
                    @Override
                    void run(long[] out, long[] a, long[] b, long[] c, int n) {
                        for (int i = 0; i < n; i++) out[i] = a[i] - b[i];
                    }
                };
            case MUL:
                return new LongTiles() {
                    @Override
                    void run(long[] out, long[] a, long[] b, long[] c, int n) {
                        for (int i = 0; i < n; i++) out[i] = a[i] * b[i];
                    }
                };
            case MIN:
                return new LongTiles() {
                    @Override
                    void run(long[] out, long[] a, long[] b, long[] c, int n) {
                        for (int i = 0; i < n; i++) out[i] = Math.min(a[i], b[i]);
                    }
                };
            case MAX:
                return new LongTiles() {
                    @Override
                    void run(long[] out, long[] a, long[] b, long[] c, int n) {
                        for (int i = 0; i < n; i++) out[i] = Math.max(a[i], b[i]);
                    }
                };
            case AND:
                return new LongTiles() {
                    @Override
                    void run(long[] out, long[] a, long[] b, long[] c, int n) {
                        for (int i = 0; i < n; i++) out[i] = a[i] & b[i];
                    }
                };
            case OR:
                return new LongTiles() {
                    @Override
                    void run(long[] out, long[] a, long[] b, long[] c, int n) {
                        for (int i = 0; i < n; i++) out[i] = a[i] | b[i];
                    }
                };
            case XOR:
                return new LongTiles() {
                    @Override
                    void run(long[] out, long[] a, long[] b, long[] c, int n) {
                        for (int i = 0; i < n; i++) out[i] = a[i] ^ b[i];
                    }
                };
            case SHL:
                return new LongTiles() {
                    @Override
                    void run(long[] out, long[] a, long[] b, long[] c, int n) {
                        int count = (int) b[0];
                        for (int i = 0; i < n; i++) out[i] = a[i] << count;
                    }
                };
            case SHR:
                return new LongTiles() {
                    @Override
                    void run(long[] out, long[] a, long[] b, long[] c, int n) {
                        int count = (int) b[0];
                        for (int i = 0; i < n; i++) out[i] = a[i] >> count;
                    }
                };
            case USHR:
                return new LongTiles() {
                    @Override
                    void run(long[] out, long[] a, long[] b, long[] c, int n) {
                        int count = (int) b[0];
                        for (int i = 0; i < n; i++) out[i] = a[i] >>> count;
                    }
                };
            default:
                return null;
        }
    }
}
