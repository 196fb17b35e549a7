package org.gatun.tensor;

/**
 * An allocation was refused, by a scope's limit, by the process-wide limit or by the system. No memory was taken, and
 * the scope stays usable.
 */
public final class MemoryLimitException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Creates the exception with a message that names the size and the limit. */
    public MemoryLimitException(String message) {
        super(message);
    }
}
