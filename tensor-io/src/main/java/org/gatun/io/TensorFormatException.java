package org.gatun.io;

import java.io.IOException;
import java.io.Serial;

/** Thrown when a file or stream is damaged, ambiguous, over a limit or in a form that Gatun does not read. */
public final class TensorFormatException extends IOException {
    @Serial
    private static final long serialVersionUID = 1L;

    /** Creates an exception whose message names the input, the fault and the remedy. */
    public TensorFormatException(String message) {
        super(message);
    }

    /** Creates an exception for a fault that a decoder reported as {@code cause}. */
    public TensorFormatException(String message, Throwable cause) {
        super(message, cause);
    }
}
