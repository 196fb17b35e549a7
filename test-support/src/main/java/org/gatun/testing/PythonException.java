package org.gatun.testing;

/** An exception that Python code raised. */
public final class PythonException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String type;

    PythonException(String type, String message, String code) {
        super(type + ": " + message + " in `" + code + "`");
        this.type = type;
    }

    /** Returns the name of the Python class, such as {@code ValueError}. */
    public String type() {
        return type;
    }
}
