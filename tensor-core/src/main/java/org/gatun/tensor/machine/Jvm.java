package org.gatun.tensor.machine;

import com.sun.management.HotSpotDiagnosticMXBean;
import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The JVM's own settings. The first question loads the management classes, which takes tens of milliseconds. */
public final class Jvm {
    private static final boolean MANAGED =
            ModuleLayer.boot().findModule("jdk.management").isPresent();

    private Jvm() {}

    /** Returns the value of a {@code -XX} option, or null if this JVM does not tell. */
    public static @Nullable String option(String name) {
        return MANAGED ? Beans.option(name) : null;
    }

    /** Returns the bytes of memory that the JVM was told it has: the machine's, its container's or {@code MaxRAM}. */
    public static long memory() {
        // By default the heap is a quarter of the memory.
        return MANAGED ? Beans.memory() : 4 * Math.min(Runtime.getRuntime().maxMemory(), Long.MAX_VALUE / 4);
    }

    /** Returns the bytes that the system could hand out now, or {@code Long.MAX_VALUE} if it does not tell. */
    public static long availableMemory() {
        try {
            for (String line : Files.readAllLines(Path.of("/proc/meminfo"))) {
                if (line.startsWith("MemAvailable:")) {
                    return 1024 * Long.parseLong(line.replaceAll("\\D", ""));
                }
            }
            return Long.MAX_VALUE;
        } catch (IOException notLinux) {
            return Long.MAX_VALUE;
        }
    }

    /** Only this class needs the module jdk.management. */
    private static final class Beans {
        static @Nullable String option(String name) {
            try {
                HotSpotDiagnosticMXBean bean = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
                return bean == null ? null : bean.getVMOption(name).getValue();
            } catch (IllegalArgumentException unknown) {
                return null;
            }
        }

        static long memory() {
            long total = ((OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean()).getTotalMemorySize();
            String told = option("MaxRAM");
            long most = told == null ? 0 : Long.parseUnsignedLong(told);
            return most > 0 ? Math.min(total, most) : total;
        }
    }
}
