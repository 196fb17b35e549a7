package org.gatun.tensor.compile.interpret;

import org.gatun.tensor.compile.emit.ArrayLoop;
import org.gatun.tensor.compile.ir.Kind;

/** Conversions of tiles, as Java casts. */
final class CastTiles {
    private CastTiles() {}

    static ArrayLoop of(Kind from, Kind to) {
        return switch (from) {
            case F64 -> fromDoubles(to);
            case F32 -> fromFloats(to);
            case I64 -> fromLongs(to);
            case I32, MASK -> fromInts(to);
        };
    }

    private static ArrayLoop fromDoubles(Kind to) {
        return switch (to) {
            case F32 ->
                new ArrayLoop() {
                    @Override
                    public void apply(Object[] registers, int[] at, int n) {
                        float[] out = (float[]) registers[at[0]];
                        double[] a = (double[]) registers[at[1]];
                        for (int i = 0; i < n; i++) out[i] = (float) a[i];
                    }
                };
            case I64 ->
                new ArrayLoop() {
                    @Override
                    public void apply(Object[] registers, int[] at, int n) {
                        long[] out = (long[]) registers[at[0]];
                        double[] a = (double[]) registers[at[1]];
                        for (int i = 0; i < n; i++) out[i] = (long) a[i];
                    }
                };
            default ->
                new ArrayLoop() {
                    @Override
                    public void apply(Object[] registers, int[] at, int n) {
                        int[] out = (int[]) registers[at[0]];
                        double[] a = (double[]) registers[at[1]];
                        for (int i = 0; i < n; i++) out[i] = (int) a[i];
                    }
                };
        };
    }

    private static ArrayLoop fromFloats(Kind to) {
        return switch (to) {
            case F64 ->
                new ArrayLoop() {
                    @Override
                    public void apply(Object[] registers, int[] at, int n) {
                        double[] out = (double[]) registers[at[0]];
                        float[] a = (float[]) registers[at[1]];
                        for (int i = 0; i < n; i++) out[i] = a[i];
                    }
                };
            case I64 ->
                new ArrayLoop() {
                    @Override
                    public void apply(Object[] registers, int[] at, int n) {
                        long[] out = (long[]) registers[at[0]];
                        float[] a = (float[]) registers[at[1]];
                        for (int i = 0; i < n; i++) out[i] = (long) a[i];
                    }
                };
            default ->
                new ArrayLoop() {
                    @Override
                    public void apply(Object[] registers, int[] at, int n) {
                        int[] out = (int[]) registers[at[0]];
                        float[] a = (float[]) registers[at[1]];
                        for (int i = 0; i < n; i++) out[i] = (int) a[i];
                    }
                };
        };
    }

    private static ArrayLoop fromLongs(Kind to) {
        return switch (to) {
            case F64 ->
                new ArrayLoop() {
                    @Override
                    public void apply(Object[] registers, int[] at, int n) {
                        double[] out = (double[]) registers[at[0]];
                        long[] a = (long[]) registers[at[1]];
                        for (int i = 0; i < n; i++) out[i] = (double) a[i];
                    }
                };
            case F32 ->
                new ArrayLoop() {
                    @Override
                    public void apply(Object[] registers, int[] at, int n) {
                        float[] out = (float[]) registers[at[0]];
                        long[] a = (long[]) registers[at[1]];
                        for (int i = 0; i < n; i++) out[i] = (float) a[i];
                    }
                };
            default ->
                new ArrayLoop() {
                    @Override
                    public void apply(Object[] registers, int[] at, int n) {
                        int[] out = (int[]) registers[at[0]];
                        long[] a = (long[]) registers[at[1]];
                        for (int i = 0; i < n; i++) out[i] = (int) a[i];
                    }
                };
        };
    }

    private static ArrayLoop fromInts(Kind to) {
        return switch (to) {
            case F64 ->
                new ArrayLoop() {
                    @Override
                    public void apply(Object[] registers, int[] at, int n) {
                        double[] out = (double[]) registers[at[0]];
                        int[] a = (int[]) registers[at[1]];
                        for (int i = 0; i < n; i++) out[i] = a[i];
                    }
                };
            case F32 ->
                new ArrayLoop() {
                    @Override
                    public void apply(Object[] registers, int[] at, int n) {
                        float[] out = (float[]) registers[at[0]];
                        int[] a = (int[]) registers[at[1]];
                        for (int i = 0; i < n; i++) out[i] = (float) a[i];
                    }
                };
            default ->
                new ArrayLoop() {
                    @Override
                    public void apply(Object[] registers, int[] at, int n) {
                        long[] out = (long[]) registers[at[0]];
                        int[] a = (int[]) registers[at[1]];
                        for (int i = 0; i < n; i++) out[i] = a[i];
                    }
                };
        };
    }
}
