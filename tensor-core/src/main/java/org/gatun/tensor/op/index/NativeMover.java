package org.gatun.tensor.op.index;

import org.gatun.tensor.kernel.Raw;

/** Moves elements of a table that has an address. */
record NativeMover(long table, long partner, long width) implements RunMover {
    @Override
    public void gather(long[] offsets, int count, long run, long first) {
        long bytes = run * width;
        long to = partner + first * width;
        switch ((int) Math.min(bytes, Integer.MAX_VALUE)) {
            case 1 -> {
                for (int i = 0; i < count; i++) {
                    Raw.setByte(to + i, Raw.getByte(table + offsets[i] * width));
                }
            }
            case 2 -> {
                for (int i = 0; i < count; i++) {
                    Raw.setShort(to + i * 2L, Raw.getShort(table + offsets[i] * width));
                }
            }
            case 4 -> {
                for (int i = 0; i < count; i++) {
                    Raw.setInt(to + i * 4L, Raw.getInt(table + offsets[i] * width));
                }
            }
            case 8 -> {
                for (int i = 0; i < count; i++) {
                    Raw.setLong(to + i * 8L, Raw.getLong(table + offsets[i] * width));
                }
            }
            default -> {
                for (int i = 0; i < count; i++) {
                    Raw.copy(table + offsets[i] * width, to + i * bytes, bytes);
                }
            }
        }
    }

    @Override
    public void scatter(long[] offsets, long[] sources, int count, long run) {
        long bytes = run * width;
        switch ((int) Math.min(bytes, Integer.MAX_VALUE)) {
            case 1 -> {
                for (int i = 0; i < count; i++) {
                    Raw.setByte(table + offsets[i] * width, Raw.getByte(partner + sources[i] * width));
                }
            }
            case 2 -> {
                for (int i = 0; i < count; i++) {
                    Raw.setShort(table + offsets[i] * width, Raw.getShort(partner + sources[i] * width));
                }
            }
            case 4 -> {
                for (int i = 0; i < count; i++) {
                    Raw.setInt(table + offsets[i] * width, Raw.getInt(partner + sources[i] * width));
                }
            }
            case 8 -> {
                for (int i = 0; i < count; i++) {
                    Raw.setLong(table + offsets[i] * width, Raw.getLong(partner + sources[i] * width));
                }
            }
            default -> {
                for (int i = 0; i < count; i++) {
                    Raw.copy(partner + sources[i] * width, table + offsets[i] * width, bytes);
                }
            }
        }
    }
}
