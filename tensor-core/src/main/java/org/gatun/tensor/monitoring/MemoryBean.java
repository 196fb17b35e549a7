package org.gatun.tensor.monitoring;

import java.lang.management.ManagementFactory;
import javax.management.DynamicMBean;
import javax.management.JMException;
import javax.management.MBeanServer;
import javax.management.MBeanServerFactory;
import javax.management.ObjectName;
import javax.management.StandardMBean;
import org.gatun.tensor.NativeMemory;
import org.gatun.tensor.NativeMemoryMXBean;
import org.gatun.tensor.machine.Unloading;

/** The JMX bean. Only this class needs the module java.management. */
final class MemoryBean implements NativeMemoryMXBean {
    static boolean hasAudience() {
        return !MBeanServerFactory.findMBeanServer(null).isEmpty();
    }

    /** Returns false if another copy of the library has the name, as one that is being redeployed has for a while. */
    static boolean register() {
        try {
            MBeanServer server = ManagementFactory.getPlatformMBeanServer();
            ObjectName name = new ObjectName(NAME);
            if (server.isRegistered(name)) {
                return false;
            }
            if (Unloading.POSSIBLE) {
                DynamicMBean bean = new StandardMBean(new MemoryBean(), NativeMemoryMXBean.class, true);
                server.registerMBean(Unloading.weakly(DynamicMBean.class, bean), name);
                Unloading.afterwards(
                        Unloading.handle(MBeanServer.class, "unregisterMBean", ObjectName.class), server, name);
            } else {
                server.registerMBean(new MemoryBean(), name);
            }
        } catch (JMException e) {
            System.getLogger("org.gatun").log(System.Logger.Level.WARNING, "could not register " + NAME + ": " + e);
        }
        return true;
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
