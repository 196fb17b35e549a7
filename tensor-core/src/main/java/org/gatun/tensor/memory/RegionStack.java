package org.gatun.tensor.memory;

import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** The regions that one thread has open or has entered, innermost on top. */
public final class RegionStack {
    /** An empty stack leaves only classes of the JDK on its thread, which may outlive Gatun's class loader. */
    private static final ThreadLocal<@Nullable AtomicReference<@Nullable Frame>> TOPS = new ThreadLocal<>();

    private final AtomicReference<@Nullable Frame> top;
    private final Thread thread = Thread.currentThread();

    private RegionStack(AtomicReference<@Nullable Frame> top) {
        this.top = top;
    }

    public static RegionStack ofThisThread() {
        AtomicReference<@Nullable Frame> top = TOPS.get();
        if (top == null) {
            top = new AtomicReference<>();
            TOPS.set(top);
        }
        return new RegionStack(top);
    }

    /**
     * Returns the region that owns new tensors. One that another thread has closed drops out, unless this thread is
     * running a task in it: that task should fail rather than allocate elsewhere.
     */
    static @Nullable Region current() {
        AtomicReference<@Nullable Frame> top = TOPS.get();
        return top == null ? null : innermost(top);
    }

    @Nullable
    Region innermost() {
        return innermost(top);
    }

    private static @Nullable Region innermost(AtomicReference<@Nullable Frame> top) {
        Frame frame = top.get();
        while (frame != null && !frame.entered && frame.region != null && frame.region.isClosed()) {
            // Any thread may drop a closed frame, so it must not undo a push.
            top.compareAndSet(frame, frame.below);
            frame = top.get();
        }
        return frame == null ? null : frame.region;
    }

    /** Makes a region, or none, the innermost; {@code entered} marks a task's visit rather than the opening. */
    public void push(@Nullable Region region, boolean entered) {
        top.setRelease(new Frame(region, entered, top.get()));
    }

    /** Ends the latest visit, and with it any region that the task left open. */
    public void leave() {
        Frame frame = top.get();
        while (frame != null && !frame.entered) {
            frame = frame.below;
        }
        top.setRelease(frame == null ? null : frame.below);
    }

    /** Takes a closed region off the stack. Another thread can only take it off the top. */
    void remove(Region region) {
        if (thread.equals(Thread.currentThread())) {
            for (Frame above = top.get(); above != null; above = above.below) {
                Frame frame = above.below;
                if (frame != null && region.equals(frame.region) && !frame.entered) {
                    above.below = frame.below;
                    break;
                }
                if (region.equals(above.region) && !above.entered) {
                    break;
                }
            }
        }
        var _ = innermost();
    }

    private static final class Frame {
        final @Nullable Region region;
        final boolean entered;

        @Nullable
        Frame below;

        Frame(@Nullable Region region, boolean entered, @Nullable Frame below) {
            this.region = region;
            this.entered = entered;
            this.below = below;
        }
    }
}
