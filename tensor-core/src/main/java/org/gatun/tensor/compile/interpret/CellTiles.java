package org.gatun.tensor.compile.interpret;

import org.gatun.tensor.compile.emit.ArrayLoop;
import org.gatun.tensor.compile.ir.Cell;

/** Moves between the values in registers and the way that they lie in a stream. */
final class CellTiles {
    private CellTiles() {}

    /** Takes values out of a tile of narrow integers or of complex numbers. */
    static ArrayLoop unpack(Cell cell) {
        int part = cell.offset / cell.bytes;
        return switch (cell) {
            case I8 ->
                new ArrayLoop() {
                    @Override
                    public void apply(Object[] registers, int[] at, int n) {
                        int[] out = (int[]) registers[at[0]];
                        byte[] a = (byte[]) registers[at[1]];
                        for (int i = 0; i < n; i++) out[i] = a[i];
                    }
                };
            case I16 ->
                new ArrayLoop() {
                    @Override
                    public void apply(Object[] registers, int[] at, int n) {
                        int[] out = (int[]) registers[at[0]];
                        short[] a = (short[]) registers[at[1]];
                        for (int i = 0; i < n; i++) out[i] = a[i];
                    }
                };
            case REAL32, IMAG32 ->
                new ArrayLoop() {
                    @Override
                    public void apply(Object[] registers, int[] at, int n) {
                        float[] out = (float[]) registers[at[0]];
                        float[] a = (float[]) registers[at[1]];
                        for (int i = 0; i < n; i++) out[i] = a[2 * i + part];
                    }
                };
            default ->
                new ArrayLoop() {
                    @Override
                    public void apply(Object[] registers, int[] at, int n) {
                        double[] out = (double[]) registers[at[0]];
                        double[] a = (double[]) registers[at[1]];
                        for (int i = 0; i < n; i++) out[i] = a[2 * i + part];
                    }
                };
        };
    }

    /** The reverse of {@link #unpack}. */
    static ArrayLoop pack(Cell cell) {
        int part = cell.offset / cell.bytes;
        return switch (cell) {
            case I8 ->
                new ArrayLoop() {
                    @Override
                    public void apply(Object[] registers, int[] at, int n) {
                        byte[] out = (byte[]) registers[at[0]];
                        int[] a = (int[]) registers[at[1]];
                        for (int i = 0; i < n; i++) out[i] = (byte) a[i];
                    }
                };
            case I16 ->
                new ArrayLoop() {
                    @Override
                    public void apply(Object[] registers, int[] at, int n) {
                        short[] out = (short[]) registers[at[0]];
                        int[] a = (int[]) registers[at[1]];
                        for (int i = 0; i < n; i++) out[i] = (short) a[i];
                    }
                };
            case REAL32, IMAG32 ->
                new ArrayLoop() {
                    @Override
                    public void apply(Object[] registers, int[] at, int n) {
                        float[] out = (float[]) registers[at[0]];
                        float[] a = (float[]) registers[at[1]];
                        for (int i = 0; i < n; i++) out[2 * i + part] = a[i];
                    }
                };
            default ->
                new ArrayLoop() {
                    @Override
                    public void apply(Object[] registers, int[] at, int n) {
                        double[] out = (double[]) registers[at[0]];
                        double[] a = (double[]) registers[at[1]];
                        for (int i = 0; i < n; i++) out[2 * i + part] = a[i];
                    }
                };
        };
    }
}
