package org.gatun.testing;

import java.io.File;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;

/** An application with a Gatun of its own under a class loader that is then closed, as in a web container. */
public final class Deployment {
    private final WeakReference<ClassLoader> loader;

    private Deployment(ClassLoader loader) {
        this.loader = new WeakReference<>(loader);
    }

    /** Runs the {@code main} method of a public class on a thread of its own, and closes its class loader. */
    public static Deployment run(Class<?> application, String... args) throws Exception {
        List<URL> urls = new ArrayList<>();
        for (String entry : ForkedJvm.classPath().split(File.pathSeparator, -1)) {
            urls.add(Path.of(entry).toUri().toURL());
        }
        try (URLClassLoader loader =
                new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
            FutureTask<Object> main = new FutureTask<>(() -> loader.loadClass(application.getName())
                    .getMethod("main", String[].class)
                    .invoke(null, (Object) args));
            Thread thread = new Thread(main);
            thread.setContextClassLoader(loader);
            thread.start();
            main.get();
            thread.join();
            return new Deployment(loader);
        }
    }

    /** Collects garbage until the class loader has gone or the time is up, and returns whether it has gone. */
    public boolean isCollectedWithin(Duration limit) throws InterruptedException {
        long start = System.nanoTime();
        while (!loader.refersTo(null) && System.nanoTime() - start < limit.toNanos()) {
            System.gc();
            Thread.sleep(500);
        }
        return loader.refersTo(null);
    }
}
