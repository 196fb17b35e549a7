package org.gatun.conformance.memory;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import javax.management.MBeanServer;
import javax.management.ObjectName;
import org.gatun.tensor.DType;
import org.gatun.tensor.NativeMemory;
import org.gatun.tensor.NativeMemoryMXBean;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;
import org.gatun.testing.ForkedJvm;
import org.gatun.testing.Required;
import org.junit.jupiter.api.Test;

/** An application that brings its own copy of tensor-core is closed and deployed again. */
class UnloadingTest {
    @Test
    void aClosedClassLoaderGoesWithItsThreadsItsBeanAndItsTensors() {
        Required.file(Path.of("/proc/self/statm"), "Linux reports resident memory there");
        ForkedJvm.Result result =
                ForkedJvm.mainClass(Server.class).flags("-Dgatun.threads=3").runSuccessfully();
        assertThat(result.err()).doesNotContain("Error", "Exception");
    }

    /** Runs under a loader of its own. */
    public static final class Application implements Callable<MemorySegment> {
        private static final Tensor WEIGHTS = Tensor.ones(DType.FLOAT64, 50_000_000);

        @Override
        public MemorySegment call() throws Exception {
            NativeMemory.publish();
            Scope request = Scope.openShared();
            Tensor total =
                    request.keep(WEIGHTS.slice(":1000000").exp().log().sum().round());
            Thread closer = Thread.ofPlatform().start(request::close);
            closer.join();
            return total.segment();
        }
    }

    /** Deploys from its main thread, which lives on as a server's threads do. */
    static final class Server {
        private Server() {}

        public static void main(String[] args) throws Exception {
            MBeanServer beans = ManagementFactory.getPlatformMBeanServer();
            ObjectName name = new ObjectName(NativeMemoryMXBean.NAME);
            List<MemorySegment> handedOut = new ArrayList<>();
            WeakReference<ClassLoader> loader = deploy(handedOut);
            assertThat((long) beans.getAttribute(name, "LiveBytes")).isEqualTo(400_000_008);
            long deployed = residentPages();

            while (!loader.refersTo(null) || beans.isRegistered(name) || residentPages() > deployed / 2) {
                System.gc();
                Thread.sleep(500);
            }
            assertThat(Thread.getAllStackTraces().keySet())
                    .noneMatch(thread -> thread.getName().startsWith("gatun"));
            var _ = deploy(handedOut);
            assertThat(beans.isRegistered(name)).isTrue();
            assertThat(handedOut).allMatch(segment -> segment.get(ValueLayout.JAVA_DOUBLE, 0) == 1e6);
        }

        private static long residentPages() throws IOException {
            return Long.parseLong(Files.readString(Path.of("/proc/self/statm")).split(" ")[1]);
        }

        private static WeakReference<ClassLoader> deploy(List<MemorySegment> handedOut) throws Exception {
            URL[] path = {origin(Tensor.class), origin(Application.class)};
            try (URLClassLoader loader = new URLClassLoader(path, ClassLoader.getPlatformClassLoader())) {
                Thread.currentThread().setContextClassLoader(loader);
                Object application = loader.loadClass(Application.class.getName())
                        .getConstructor()
                        .newInstance();
                handedOut.add((MemorySegment) ((Callable<?>) application).call());
                Thread.currentThread().setContextClassLoader(null);
                return new WeakReference<>(loader);
            }
        }

        private static URL origin(Class<?> type) {
            return type.getProtectionDomain().getCodeSource().getLocation();
        }
    }
}
