package org.gatun.tensor.monitoring;

import java.lang.management.ManagementFactory;
import javax.management.JMException;
import javax.management.MBeanServerFactory;
import javax.management.ObjectName;
import org.gatun.tensor.NativeMemory;
import org.gatun.tensor.NativeMemoryMXBean;

/** The JMX bean. Only this class needs the module java.management. */
final class MemoryBean implements NativeMemoryMXBean {
    static boolean hasAudience() {
        return !MBeanServerFactory.findMBeanServer(null).isEmpty();
    }

    static void register() {
        try {
            ManagementFactory.getPlatformMBeanServer().registerMBean(new MemoryBean(), new ObjectName(NAME));
        } catch (JMException e) {
            // Typically a second copy of the library, in another class loader, has taken the name.
            System.getLogger("org.gatun").log(System.Logger.Level.WARNING, "could not register " + NAME + ": " + e);
        }
    }

    @Override
    public long getLiveBytes() {
        return NativeMemory.liveBytes();
    }

    @Override
    public long getPeakBytes() {
        return NativeMemory.peakBytes();
    }

    @Override
    public long getCachedBytes() {
        return NativeMemory.cachedBytes();
    }

    @Override
    public long getLimit() {
        return NativeMemory.limit();
    }
}
