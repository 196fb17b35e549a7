package org.gatun.tensor.compile.interpret;

import org.gatun.tensor.compile.emit.ArrayLoop;
import org.gatun.tensor.compile.ir.Kind;

/** Comparisons of tiles that are not of ints, and choices by their masks. */
final class MaskTiles {
    private MaskTiles() {}

    static ArrayLoop equal(Kind kind) {
        return switch (kind) {
            case F64 ->
                new ArrayLoop() {
                    @Override
                    public void apply(Object[] registers, int[] at, int n) {
                        int[] out = (int[]) registers[at[0]];
                        double[] a = (double[]) registers[at[1]];
                        double[] b = (double[]) registers[at[2]];
                        for (int i = 0; i < n; i++) out[i] = a[i] == b[i] ? 1 : 0;
                    }
                };
            case F32 ->
                new ArrayLoop() {
                    @Override
                    public void apply(Object[] registers, int[] at, int n) {
                        int[] out = (int[]) registers[at[0]];
                        float[] a = (float[]) registers[at[1]];
                        float[] b = (float[]) registers[at[2]];
                        for (int i = 0; i < n; i++) out[i] = a[i] == b[i] ? 1 : 0;
                    }
                };
            default ->
                new ArrayLoop() {
                    @Override
                    public void apply(Object[] registers, int[] at, int n) {
                        int[] out = (int[]) registers[at[0]];
                        long[] a = (long[]) registers[at[1]];
                        long[] b = (long[]) registers[at[2]];
                        for (int i = 0; i < n; i++) out[i] = a[i] == b[i] ? 1 : 0;
                    }
                };
        };
    }

    static ArrayLoop less(Kind kind) {
        return switch (kind) {
            case F64 ->
                new ArrayLoop() {
                    @Override
                    public void apply(Object[] registers, int[] at, int n) {
                        int[] out = (int[]) registers[at[0]];
                        double[] a = (double[]) registers[at[1]];
                        double[] b = (double[]) registers[at[2]];
                        for (int i = 0; i < n; i++) out[i] = a[i] < b[i] ? 1 : 0;
                    }
                };
            case F32 ->
                new ArrayLoop() {
                    @Override
                    public void apply(Object[] registers, int[] at, int n) {
                        int[] out = (int[]) registers[at[0]];
                        float[] a = (float[]) registers[at[1]];
                        float[] b = (float[]) registers[at[2]];
                        for (int i = 0; i < n; i++) out[i] = a[i] < b[i] ? 1 : 0;
                    }
                };
            default ->
                new ArrayLoop() {
                    @Override
                    public void apply(Object[] registers, int[] at, int n) {
                        int[] out = (int[]) registers[at[0]];
                        long[] a = (long[]) registers[at[1]];
                        long[] b = (long[]) registers[at[2]];
                        for (int i = 0; i < n; i++) out[i] = a[i] < b[i] ? 1 : 0;
                    }
                };
        };
    }

    static ArrayLoop lessOrEqual(Kind kind) {
        return switch (kind) {
            case F64 ->
                new ArrayLoop() {
                    @Override
                    public void apply(Object[] registers, int[] at, int n) {
                        int[] out = (int[]) registers[at[0]];
                        double[] a = (double[]) registers[at[1]];
                        double[] b = (double[]) registers[at[2]];
                        for (int i = 0; i < n; i++) out[i] = a[i] <= b[i] ? 1 : 0;
                    }
                };
            case F32 ->
                new ArrayLoop() {
                    @Override
                    public void apply(Object[] registers, int[] at, int n) {
                        int[] out = (int[]) registers[at[0]];
                        float[] a = (float[]) registers[at[1]];
                        float[] b = (float[]) registers[at[2]];
                        for (int i = 0; i < n; i++) out[i] = a[i] <= b[i] ? 1 : 0;
                    }
                };
            default ->
                new ArrayLoop() {
                    @Override
                    public void apply(Object[] registers, int[] at, int n) {
                        int[] out = (int[]) registers[at[0]];
                        long[] a = (long[]) registers[at[1]];
                        long[] b = (long[]) registers[at[2]];
                        for (int i = 0; i < n; i++) out[i] = a[i] <= b[i] ? 1 : 0;
                    }
                };
        };
    }

    /** These work on bits, since a branch on a mask is often mispredicted. */
    static ArrayLoop select(Kind kind) {
        return switch (kind) {
            case F64 ->
                new ArrayLoop() {
                    @Override
                    public void apply(Object[] registers, int[] at, int n) {
                        double[] out = (double[]) registers[at[0]];
                        int[] a = (int[]) registers[at[1]];
                        double[] b = (double[]) registers[at[2]];
                        double[] c = (double[]) registers[at[3]];
                        for (int i = 0; i < n; i++) {
                            long no = Double.doubleToRawLongBits(c[i]);
                            out[i] = Double.longBitsToDouble(no ^ ((Double.doubleToRawLongBits(b[i]) ^ no) & -a[i]));
                        }
                    }
                };
            case F32 ->
                new ArrayLoop() {
                    @Override
                    public void apply(Object[] registers, int[] at, int n) {
                        float[] out = (float[]) registers[at[0]];
                        int[] a = (int[]) registers[at[1]];
                        float[] b = (float[]) registers[at[2]];
                        float[] c = (float[]) registers[at[3]];
                        for (int i = 0; i < n; i++) {
                            int no = Float.floatToRawIntBits(c[i]);
                            out[i] = Float.intBitsToFloat(no ^ ((Float.floatToRawIntBits(b[i]) ^ no) & -a[i]));
                        }
                    }
                };
            default ->
                new ArrayLoop() {
                    @Override
                    public void apply(Object[] registers, int[] at, int n) {
                        long[] out = (long[]) registers[at[0]];
                        int[] a = (int[]) registers[at[1]];
                        long[] b = (long[]) registers[at[2]];
                        long[] c = (long[]) registers[at[3]];
                        for (int i = 0; i < n; i++) out[i] = c[i] ^ ((b[i] ^ c[i]) & -a[i]);
                    }
                };
        };
    }
}
