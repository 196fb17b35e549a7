package org.gatun.tensor.compile.loop;

import org.gatun.tensor.compile.ir.Body;

/** The loop of a body of one stage, for a caller that walks memory by itself. */
public final class RunLoop {
    private final Loop loop;

    /** Takes a body whose streams and scalars are the first so many arguments. */
    public RunLoop(Body body, int slots) {
        this.loop = new Loop(body, 0, slots, false);
        if (loop.spillCount > 0) {
            throw new IllegalArgumentException("the body needs " + loop.spillCount + " buffers");
        }
    }

    /** Runs over {@code n} elements. Each stream has the size of its elements in {@code sizes}, and any other argument 0. */
    public void run(long n, int[] sizes, long... args) {
        loop.expect(n);
        for (long left = n; left > 0; left -= Tiling.STREAMING_RUN) {
            loop.run(args, (int) Math.min(left, Tiling.STREAMING_RUN));
            for (int slot = 0; slot < sizes.length; slot++) {
                args[slot] += (long) sizes[slot] * Tiling.STREAMING_RUN;
            }
        }
    }
}
