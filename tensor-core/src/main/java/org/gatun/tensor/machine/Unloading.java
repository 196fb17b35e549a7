package org.gatun.tensor.machine;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.ref.Cleaner;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Lets the class loader of a redeployed application go. Whatever the JDK keeps of such a copy of Gatun must consist of
 * the JDK's own classes, which is why the hooks here are built from method handles rather than written as lambdas.
 */
public final class Unloading {
    /** Whether Gatun's class loader can be collected at all. */
    public static final boolean POSSIBLE = isCollectable(Unloading.class.getClassLoader());

    private static final List<InvocationHandler> TARGETS = new CopyOnWriteArrayList<>();

    private Unloading() {}

    private static boolean isCollectable(@Nullable ClassLoader loader) {
        for (ClassLoader lasting = ClassLoader.getSystemClassLoader(); lasting != null; lasting = lasting.getParent()) {
            if (lasting.equals(loader)) {
                return false;
            }
        }
        return loader != null;
    }

    /** Returns a stand-in for an implementation of a JDK interface. Once Gatun is unloaded its methods return null. */
    public static <T> T weakly(Class<T> type, T target) {
        InvocationHandler forward = (_, method, args) -> {
            try {
                return method.invoke(target, args);
            } catch (InvocationTargetException e) {
                throw Objects.requireNonNullElse(e.getCause(), e);
            }
        };
        TARGETS.add(forward);
        MethodHandle invoke = handle(InvocationHandler.class, "invoke", Object.class, Method.class, Object[].class);
        MethodHandle unlessGone = MethodHandles.guardWithTest(
                handle(Objects.class, "nonNull", Object.class)
                        .asType(MethodType.methodType(boolean.class, InvocationHandler.class)),
                invoke,
                MethodHandles.empty(invoke.type()));
        MethodHandle referent = handle(Reference.class, "get")
                .bindTo(new WeakReference<>(forward))
                .asType(MethodType.methodType(InvocationHandler.class));
        InvocationHandler handler = MethodHandleProxies.asInterfaceInstance(
                InvocationHandler.class, MethodHandles.foldArguments(unlessGone, referent));
        return type.cast(Proxy.newProxyInstance(null, new Class<?>[] {type}, handler));
    }

    /** Calls a method of the JDK once Gatun is unloaded. No argument may lead to one of Gatun's classes. */
    public static void afterwards(MethodHandle method, Object... arguments) {
        MethodHandle call = MethodHandles.insertArguments(method, 0, arguments);
        Cleaner.create().register(Unloading.class, MethodHandleProxies.asInterfaceInstance(Runnable.class, call));
    }

    /** Returns a public method of the JDK. */
    public static MethodHandle handle(Class<?> owner, String name, Class<?>... parameters) {
        try {
            return MethodHandles.publicLookup().unreflect(owner.getMethod(name, parameters));
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("the JDK lacks " + owner.getName() + "." + name, e);
        }
    }
}
