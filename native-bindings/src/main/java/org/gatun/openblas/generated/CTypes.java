package org.gatun.openblas.generated;

import java.lang.foreign.AddressLayout;
import java.lang.foreign.ValueLayout;
import java.util.Arrays;

/**
 * The base class that jextract's output extends, and the one source file here that jextract does not write.
 *
 * <p>jextract's version declares C's {@code long} as 64 bits, and so fails to initialise on Windows. No bound function
 * takes a {@code long}; one that did would not compile against this class.
 */
public class CTypes {
    static final ValueLayout.OfByte C_CHAR = ValueLayout.JAVA_BYTE;
    static final ValueLayout.OfInt C_INT = ValueLayout.JAVA_INT;
    static final ValueLayout.OfFloat C_FLOAT = ValueLayout.JAVA_FLOAT;
    static final ValueLayout.OfDouble C_DOUBLE = ValueLayout.JAVA_DOUBLE;
    static final AddressLayout C_POINTER = ValueLayout.ADDRESS;

    static final boolean TRACE_DOWNCALLS = Boolean.getBoolean("jextract.trace.downcalls");

    CTypes() {}

    static void traceDowncall(String name, Object... arguments) {
        System.out.println(name + Arrays.toString(arguments));
    }
}
