package org.gatun.tensor.memory;

import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** One owner's hold on a block, with the bytes charged to its scope. Running it ends the hold. */
final class Claim implements Runnable {
    final Block block;
    private final @Nullable Region region;
    private final AtomicBoolean charged = new AtomicBoolean(true);

    /** The claim made before this one in the same scope. */
    @Nullable
    Claim previous;

    Claim(Block block, @Nullable Region region) {
        this.block = block;
        this.region = region;
    }

    /** Stops counting the block against the scope, as when it is kept. */
    void refund() {
        if (region != null && charged.getAndSet(false)) {
            region.refund(block.countedBytes());
        }
    }

    @Override
    public void run() {
        refund();
        block.release();
    }
}
