package org.gatun.tensor.monitoring;

import jdk.jfr.Category;
import jdk.jfr.DataAmount;
import jdk.jfr.Description;
import jdk.jfr.Event;
import jdk.jfr.FlightRecorder;
import jdk.jfr.Label;
import jdk.jfr.Name;
import jdk.jfr.Period;
import jdk.jfr.StackTrace;
import org.gatun.tensor.NativeMemory;
import org.gatun.tensor.machine.Unloading;

/** The periodic Flight Recorder event. Only this class needs the module jdk.jfr. */
final class MemoryRecorder {
    /** Loading an event class starts parts of Flight Recorder, so it is kept apart from {@link #hasAudience}. */
    @Name("org.gatun.NativeMemory")
    @Label("Native Memory")
    @Description("The native memory that tensors hold")
    @Category("Gatun")
    @Period("1 s")
    @StackTrace(false)
    static final class Sample extends Event {
        @Label("Live")
        @DataAmount
        long liveBytes;

        @Label("Peak")
        @DataAmount
        long peakBytes;

        @Label("Cached")
        @DataAmount
        long cachedBytes;

        @Label("Limit")
        @DataAmount
        long limit;

        static void record() {
            Sample sample = new Sample();
            sample.liveBytes = NativeMemory.liveBytes();
            sample.peakBytes = NativeMemory.peakBytes();
            sample.cachedBytes = NativeMemory.cachedBytes();
            sample.limit = NativeMemory.limit();
            sample.commit();
        }
    }

    private MemoryRecorder() {}

    static boolean hasAudience() {
        return FlightRecorder.isInitialized();
    }

    static void register() {
        Runnable hook = Sample::record;
        if (Unloading.POSSIBLE) {
            hook = Unloading.weakly(Runnable.class, hook);
            Unloading.afterwards(Unloading.handle(FlightRecorder.class, "removePeriodicEvent", Runnable.class), hook);
        }
        FlightRecorder.addPeriodicEvent(Sample.class, hook);
    }
}
