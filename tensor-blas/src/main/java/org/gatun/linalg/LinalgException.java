package org.gatun.linalg;

import java.io.Serial;

/**
 * Thrown for a matrix that is singular, not positive definite or not finite, or on which an iteration does not
 * converge. For a batch, the message names the first such entry.
 */
public final class LinalgException extends RuntimeException {
    @Serial
    private static final long serialVersionUID = 1;

    /** Creates an exception with this message. */
    public LinalgException(String message) {
        super(message);
    }
}
