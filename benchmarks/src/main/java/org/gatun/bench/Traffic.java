package org.gatun.bench;

/**
 * The bytes that a streaming case must read and write, and the native loop whose bandwidth is its limit.
 *
 * @param loop the loop with the same mix of reads and writes
 * @param bytes read and written by one call
 */
public record Traffic(Loop loop, long bytes) {
    /** The loops of {@code native/bandwidth.c}. */
    public enum Loop {
        READ,
        SCALE,
        ADD
    }
}
