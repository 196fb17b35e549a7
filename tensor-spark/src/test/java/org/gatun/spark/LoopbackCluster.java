package org.gatun.spark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.launcher.JavaModuleOptions;
import org.apache.spark.scheduler.ExternalClusterManager;
import org.apache.spark.scheduler.SchedulerBackend;
import org.apache.spark.scheduler.TaskScheduler;
import org.apache.spark.scheduler.TaskSchedulerImpl;
import org.apache.spark.scheduler.cluster.CoarseGrainedSchedulerBackend;
import org.apache.spark.sql.SparkSession;

/**
 * A driver in this JVM and executors in JVMs of their own, all on the loopback interface. Spark's own local-cluster
 * mode would need a Spark installation and would start the web pages of a master and of each worker.
 */
final class LoopbackCluster implements AutoCloseable {
    private static final String MASTER = "loopback";
    private static final String HOST = "127.0.0.1";

    private final Path directory;
    private final SparkSession spark;
    private final List<Process> executors = new ArrayList<>();

    LoopbackCluster(Path directory, SparkConf settings) {
        this.directory = directory;
        this.spark = SparkSession.builder()
                .master(MASTER)
                .config(settings)
                .config("spark.ui.enabled", false)
                .config("spark.driver.host", HOST)
                .config("spark.driver.bindAddress", HOST)
                .config("spark.local.dir", directory.toString())
                .config(
                        "spark.sql.warehouse.dir",
                        directory.resolve("warehouse").toString())
                .config("spark.sql.artifact.isolation.enabled", false)
                .config("spark.shuffle.io.maxRetries", 0)
                .config("spark.locality.wait", 0)
                .config("spark.task.maxFailures", 3)
                .getOrCreate();
    }

    SparkSession spark() {
        return spark;
    }

    long liveExecutors() {
        return executors.stream().filter(Process::isAlive).count();
    }

    /** Starts executors and waits until they have all registered. */
    void startExecutors(int count) throws IOException, InterruptedException {
        for (int i = 0; i < count; i++) {
            executors.add(launch(Integer.toString(executors.size())));
        }
        CoarseGrainedSchedulerBackend backend =
                (CoarseGrainedSchedulerBackend) spark.sparkContext().schedulerBackend();
        for (int id = executors.size() - count; id < executors.size(); id++) {
            while (!backend.isExecutorActive(Integer.toString(id))) {
                if (executors.get(id).waitFor(100, TimeUnit.MILLISECONDS)) {
                    throw new IOException(
                            "an executor did not start: " + Files.readString(directory.resolve(id + ".log")));
                }
            }
        }
    }

    private Process launch(String id) throws IOException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of(JavaModuleOptions.defaultModuleOptionArray()));
        command.addAll(List.of(
                "--add-modules=jdk.incubator.vector", "--enable-native-access=ALL-UNNAMED", "-Dgatun.threads=1"));
        command.addAll(List.of("-Xmx768m", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1"));
        command.addAll(List.of("-cp", System.getProperty("java.class.path")));
        command.add("org.apache.spark.executor.CoarseGrainedExecutorBackend");
        command.addAll(List.of(
                "--driver-url",
                "spark://CoarseGrainedScheduler@" + HOST + ":" + spark.conf().get("spark.driver.port")));
        command.addAll(List.of("--executor-id", id, "--bind-address", HOST, "--hostname", HOST, "--cores", "1"));
        command.addAll(List.of("--app-id", spark.sparkContext().applicationId()));
        return new ProcessBuilder(command)
                .directory(directory.toFile())
                .redirectErrorStream(true)
                .redirectOutput(directory.resolve(id + ".log").toFile())
                .start();
    }

    @Override
    public void close() {
        try {
            spark.stop();
        } finally {
            executors.forEach(executor -> executor.destroyForcibly().onExit().join());
        }
    }

    /** Lets Spark schedule on whichever executors register with the driver. */
    public static final class Manager implements ExternalClusterManager {
        @Override
        public boolean canCreate(String master) {
            return MASTER.equals(master);
        }

        @Override
        public TaskScheduler createTaskScheduler(SparkContext context, String master) {
            return new TaskSchedulerImpl(context);
        }

        @Override
        public SchedulerBackend createSchedulerBackend(SparkContext context, String master, TaskScheduler scheduler) {
            return new CoarseGrainedSchedulerBackend(
                    (TaskSchedulerImpl) scheduler, context.env().rpcEnv());
        }

        @Override
        public void initialize(TaskScheduler scheduler, SchedulerBackend backend) {
            ((TaskSchedulerImpl) scheduler).initialize(backend);
        }
    }
}
