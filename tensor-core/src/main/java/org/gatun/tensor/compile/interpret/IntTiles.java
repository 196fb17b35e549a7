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

    static @Nullable ArrayLoop of(Prim prim) {
        return switch (prim) {
            case ADD ->
                new IntTiles() {
                    @Override
                    void run(int[] out, int[] a, int[] b, int[] c, int n) {
                        for (int i = 0; i < n; i++) out[i] = a[i] + b[i];
                    }
                };
            case SUB ->
                new IntTiles() {
                    @Override
                    void run(int[] out, int[] a, int[] b, int[] c, int n) {
                        for (int i = 0; i < n; i++) out[i] = a[i] - b[i];
                    }
                };
            case MUL ->
                new IntTiles() {
                    @Override
                    void run(int[] out, int[] a, int[] b, int[] c, int n) {
                        for (int i = 0; i < n; i++) out[i] = a[i] * b[i];
                    }
                };
            case MIN ->
                new IntTiles() {
                    @Override
                    void run(int[] out, int[] a, int[] b, int[] c, int n) {
                        for (int i = 0; i < n; i++) out[i] = Math.min(a[i], b[i]);
                    }
                };
            case MAX ->
                new IntTiles() {
                    @Override
                    void run(int[] out, int[] a, int[] b, int[] c, int n) {
                        for (int i = 0; i < n; i++) out[i] = Math.max(a[i], b[i]);
                    }
                };
            case AND ->
                new IntTiles() {
                    @Override
                    void run(int[] out, int[] a, int[] b, int[] c, int n) {
                        for (int i = 0; i < n; i++) out[i] = a[i] & b[i];
                    }
                };
            case OR ->
                new IntTiles() {
                    @Override
                    void run(int[] out, int[] a, int[] b, int[] c, int n) {
                        for (int i = 0; i < n; i++) out[i] = a[i] | b[i];
                    }
                };
            case XOR ->
                new IntTiles() {
                    @Override
                    void run(int[] out, int[] a, int[] b, int[] c, int n) {
                        for (int i = 0; i < n; i++) out[i] = a[i] ^ b[i];
                    }
                };
            case SHL ->
                new IntTiles() {
                    @Override
                    void run(int[] out, int[] a, int[] b, int[] c, int n) {
                        int count = b[0];
                        for (int i = 0; i < n; i++) out[i] = a[i] << count;
                    }
                };
            case SHR ->
                new IntTiles() {
                    @Override
                    void run(int[] out, int[] a, int[] b, int[] c, int n) {
                        int count = b[0];
                        for (int i = 0; i < n; i++) out[i] = a[i] >> count;
                    }
                };
            case USHR ->
                new IntTiles() {
                    @Override
                    void run(int[] out, int[] a, int[] b, int[] c, int n) {
                        int count = b[0];
                        for (int i = 0; i < n; i++) out[i] = a[i] >>> count;
                    }
                };
            case NOT ->
                new IntTiles() {
                    @Override
                    void run(int[] out, int[] a, int[] b, int[] c, int n) {
                        for (int i = 0; i < n; i++) out[i] = a[i] ^ 1;
                    }
                };
            case EQ ->
                new IntTiles() {
                    @Override
                    void run(int[] out, int[] a, int[] b, int[] c, int n) {
                        for (int i = 0; i < n; i++) out[i] = ~((a[i] - b[i]) | (b[i] - a[i])) >>> 31;
                    }
                };
            case LT ->
                new IntTiles() {
                    @Override
                    void run(int[] out, int[] a, int[] b, int[] c, int n) {
                        for (int i = 0; i < n; i++)
                            out[i] = ((a[i] - b[i]) ^ ((a[i] ^ b[i]) & ((a[i] - b[i]) ^ a[i]))) >>> 31;
                    }
                };
            case SELECT ->
                new IntTiles() {
                    @Override
                    void run(int[] out, int[] a, int[] b, int[] c, int n) {
                        for (int i = 0; i < n; i++) out[i] = c[i] ^ ((b[i] ^ c[i]) & -a[i]);
                    }
                };
            default -> null;
        };
    }
}
