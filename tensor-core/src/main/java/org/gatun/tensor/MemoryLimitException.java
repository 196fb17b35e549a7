package org.gatun.tensor;

/**
 * An allocation was refused, by a scope's limit, by the process-wide limit or by the system. No memory was taken, and
 * the scope stays usable.
 */
public final class MemoryLimitException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Whether a scope's limit refused the allocation. */
    private final boolean scopeLimit;

    /** Creates the exception for a refusal by the process-wide limit or the system. */
    public MemoryLimitException(String message) {
        this(message, false);
    }

    /** Creates the exception with a message that names the size and the limit. */
    public MemoryLimitException(String message, boolean scopeLimit) {
        super(message);
        this.scopeLimit = scopeLimit;
    }

    /** Returns whether a scope's own limit refused, rather than the process's or the system, where a retry may work. */
    public boolean isScopeLimit() {
        return scopeLimit;
    }
}
