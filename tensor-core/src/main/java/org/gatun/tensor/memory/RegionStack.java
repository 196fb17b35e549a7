package org.gatun.tensor.memory;

import org.jspecify.annotations.Nullable;

/** The regions that one thread has open or has entered, innermost on top. */
public final class RegionStack {
    private static final ThreadLocal<@Nullable RegionStack> STACKS = new ThreadLocal<>();

    private @Nullable Frame top;

    private RegionStack() {}

    public static RegionStack ofThisThread() {
        RegionStack stack = STACKS.get();
        if (stack == null) {
            stack = new RegionStack();
            STACKS.set(stack);
        }
        return stack;
    }

    /**
     * Returns the region that owns new tensors. One that another thread has closed drops out, unless this thread is
     * running a task in it: that task should fail rather than allocate elsewhere.
     */
    @Nullable
    Region innermost() {
        while (top != null && !top.entered && top.region.isClosed()) {
            top = top.below;
        }
        return top == null ? null : top.region;
    }

    /** Makes a region the innermost; {@code entered} marks a task's visit rather than the opening. */
    public void push(Region region, boolean entered) {
        top = new Frame(region, entered, top);
    }

    /** Ends the latest visit, and with it any region that the task left open. */
    public void leave() {
        boolean left = false;
        while (top != null && !left) {
            left = top.entered;
            top = top.below;
        }
    }

    void remove(Region region) {
        Frame above = null;
        for (Frame frame = top; frame != null; frame = frame.below) {
            if (frame.region.equals(region) && !frame.entered) {
                if (above == null) {
                    top = frame.below;
                } else {
                    above.below = frame.below;
                }
                return;
            }
            above = frame;
        }
    }

    private static final class Frame {
        final Region region;
        final boolean entered;

        @Nullable
        Frame below;

        Frame(Region region, boolean entered, @Nullable Frame below) {
            this.region = region;
            this.entered = entered;
            this.below = below;
        }
    }
}
