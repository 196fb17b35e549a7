package org.gatun.tensor;

/** The counters of {@link NativeMemory} as JMX shows them, under the name {@value #NAME}. */
public interface NativeMemoryMXBean {
    /** The bean's object name in the platform MBean server. */
    String NAME = "org.gatun:type=NativeMemory";

    /** Returns {@link NativeMemory#liveBytes()}. */
    long getLiveBytes();

    /** Returns {@link NativeMemory#peakBytes()}. */
    long getPeakBytes();

    /** Returns {@link NativeMemory#cachedBytes()}. */
    long getCachedBytes();

    /** Returns {@link NativeMemory#limit()}. */
    long getLimit();
}
