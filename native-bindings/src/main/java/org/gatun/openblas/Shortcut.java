package org.gatun.openblas;

/** A way to call C that spares the JVM the linking of a foreign function. */
public interface Shortcut {
    /** Returns the address of a function of the C library, or 0 if it must be looked up in the usual way. */
    long find(String function);

    /** Calls a function of integers and pointers whose further arguments, if any, are zero. */
    long call(long function, long first, long second);
}
