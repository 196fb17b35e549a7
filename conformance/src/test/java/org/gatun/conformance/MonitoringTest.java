package org.gatun.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.management.ManagementFactory;
import java.util.concurrent.CompletableFuture;
import javax.management.JMX;
import javax.management.MBeanServer;
import javax.management.ObjectName;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordingStream;
import org.gatun.tensor.*;
import org.gatun.testing.ForkedJvm;
import org.junit.jupiter.api.Test;

class MonitoringTest {
    @Test
    void theCountersAppearOnceJmxAndFlightRecorderAreInUse() {
        ForkedJvm.mainClass(Watched.class).flags("-Dgatun.maxBytes=9000000").runSuccessfully();
    }

    @Test
    void aProgramThatNobodyWatchesStartsNeither() {
        String classes = ForkedJvm.mainClass(Unwatched.class)
                .flags("-verbose:class")
                .runSuccessfully()
                .out();
        assertThat(classes).contains("monitoring.Monitoring").doesNotContain("JmxMBeanServer", "jdk.jfr.Event ");
    }

    @Test
    void aRuntimeWithoutTheirModulesStillWorks() {
        ForkedJvm.Result result = ForkedJvm.mainClass(Unwatched.class)
                .flags("--limit-modules=java.base,jdk.incubator.vector")
                .args("publish")
                .runSuccessfully();
        assertThat(result.err()).doesNotContain("Error", "Exception");
    }

    static final class Unwatched {
        public static void main(String[] args) throws InterruptedException {
            Tensor.zeros(DType.INT8, 1 << 20);
            if (args.length > 0) {
                NativeMemory.publish();
            } else {
                Thread.sleep(3000);
            }
        }
    }

    static final class Watched {
        public static void main(String[] args) throws Exception {
            try (Scope _ = Scope.open();
                    RecordingStream recording = new RecordingStream()) {
                try (Scope _ = Scope.open()) {
                    Tensor.zeros(DType.INT8, 3_000_000);
                }
                Tensor.zeros(DType.INT8, 1_000_000);

                MBeanServer server = ManagementFactory.getPlatformMBeanServer();
                ObjectName name = new ObjectName("org.gatun:type=NativeMemory");
                while (!server.isRegistered(name)) {
                    Thread.sleep(20);
                }
                NativeMemoryMXBean bean = JMX.newMXBeanProxy(server, name, NativeMemoryMXBean.class);
                assertThat(bean.getLiveBytes()).isEqualTo(1_000_000);
                assertThat(bean.getPeakBytes()).isEqualTo(3_000_000);
                assertThat(bean.getLimit()).isEqualTo(9_000_000);
                assertThat(bean.getCachedBytes()).isGreaterThanOrEqualTo(NativeMemory.cachedBytes());

                CompletableFuture<RecordedEvent> first = new CompletableFuture<>();
                recording.setReuse(false);
                recording.onEvent("org.gatun.NativeMemory", first::complete);
                recording.startAsync();
                assertThat(first.get().getLong("liveBytes")).isEqualTo(1_000_000);
                assertThat(first.get().getLong("peakBytes")).isEqualTo(3_000_000);
                assertThat(first.get().getLong("cachedBytes")).isLessThanOrEqualTo(9_000_000);
            }
        }
    }
}
