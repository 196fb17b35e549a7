package org.gatun.tensor.monitoring;

/**
 * Publishes the memory counters. Starting JMX or Flight Recorder takes longer than many whole programs, so unless it is
 * told to, the library joins each only after something else has started it.
 */
public final class Monitoring {
    private static boolean beanPending = isPresent("java.management");
    private static boolean eventPending = isPresent("jdk.jfr");

    private Monitoring() {}

    /** Registers the bean and the event, once each: if {@code eagerly}, at once, and otherwise when they are wanted. */
    public static synchronized void publish(boolean eagerly) {
        if (beanPending && (eagerly || MemoryBean.hasAudience())) {
            beanPending = !MemoryBean.register();
        }
        if (eventPending && (eagerly || MemoryRecorder.hasAudience())) {
            eventPending = false;
            MemoryRecorder.register();
        }
    }

    private static boolean isPresent(String module) {
        return ModuleLayer.boot().findModule(module).isPresent();
    }
}
