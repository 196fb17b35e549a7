package org.gatun.tensor.kernel;

import java.lang.invoke.MethodHandle;
import java.util.function.Consumer;
import org.gatun.tensor.machine.Unloading;

/** Callbacks that the JDK or native code may keep without holding Gatun's class loader. */
public final class Callbacks {
    private Callbacks() {}

    /** Returns a stand-in for an implementation of a JDK interface, which does nothing once Gatun is unloaded. */
    public static <T> T weakly(Class<T> type, T target) {
        return Unloading.weakly(type, target);
    }

    /** Returns the {@code accept} method of such a stand-in. */
    public static MethodHandle accepting(Consumer<?> target) {
        return Unloading.handle(Consumer.class, "accept", Object.class).bindTo(weakly(Consumer.class, target));
    }
}
