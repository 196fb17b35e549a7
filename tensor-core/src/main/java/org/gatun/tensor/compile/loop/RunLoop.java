package org.gatun.tensor.compile.loop;

import org.gatun.tensor.compile.ir.Body;
import org.jspecify.annotations.Nullable;

/** The loop of a body of one stage and up to four arguments, for a caller that walks memory by itself. */
public final class RunLoop {
    private static final int SLOTS = 4;
    private static final ThreadLocal<long @Nullable []> ARGS = new ThreadLocal<>();

    private final Loop loop;
    private final int[] sizes;

    /** The first arguments are streams, whose elements have these sizes. */
    public RunLoop(Body body, int... sizes) {
        this.loop = new Loop(body, 0, SLOTS, false);
        this.sizes = sizes.clone();
        if (loop.spillCount > 0) {
            throw new IllegalArgumentException("the body needs " + loop.spillCount + " buffers");
        }
    }

    public void run(long n, long first, long second, long third, long fourth) {
        long[] args = ARGS.get();
        if (args == null) {
            args = new long[SLOTS];
            ARGS.set(args);
        }
        args[0] = first;
        args[1] = second;
        args[2] = third;
        args[3] = fourth;
        loop.expect(n);
        for (long left = n; left > 0; left -= Tiling.STREAMING_RUN) {
            loop.run(args, (int) Math.min(left, Tiling.STREAMING_RUN));
            for (int slot = 0; slot < sizes.length; slot++) {
                args[slot] += (long) sizes[slot] * Tiling.STREAMING_RUN;
            }
        }
    }
}
