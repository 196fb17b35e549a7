import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.gatun.io.*;
import org.gatun.tensor.*;

/**
 * Starts TensorService in a JVM of its own and loads it with clients, a tenth of which misbehave. Exits with 1 unless
 * every answer is right, resident memory stays under 512 MB and within 10% after the first fifth, and live bytes return
 * to their start.
 *
 * <pre>
 * scripts/gatun run examples/ServiceSoak.java [CLIENTS [SECONDS [MEAN_PAUSE_MILLIS]]]
 * </pre>
 */
public final class ServiceSoak {
    private static final int ROWS = 4096;
    private static final int COLUMNS = 64;
    private static final int NEIGHBOURS = 5;
    private static final int MISDEEDS = 8;
    private static final long CONTAINER_KIB = 512_000_000 / 1024;
    private static final Duration TIMEOUT = Duration.ofMinutes(2);
    /** A run that is shorter ends before the JIT compiler does, so its resident memory is shown but not judged. */
    private static final int MIN_SECONDS_TO_SETTLE = 120;

    /** A request body and, worked out by plain loops, its products and squared distances by query and row. */
    private static final class Query {
        final byte[] body;
        final double[] products;
        final double[][] distances;
        final double[] nearest;

        Query(float[][] matrix, Tensor queries) throws IOException {
            float[][] vectors = queries.toNestedArray(float[][].class);
            body = npy(queries);
            products = new double[vectors.length * ROWS];
            distances = new double[vectors.length][ROWS];
            for (int q = 0; q < vectors.length; q++) {
                for (int row = 0; row < ROWS; row++) {
                    for (int column = 0; column < COLUMNS; column++) {
                        double difference = vectors[q][column] - matrix[row][column];
                        products[q * ROWS + row] += vectors[q][column] * matrix[row][column];
                        distances[q][row] += difference * difference;
                    }
                }
            }
            nearest = Arrays.stream(distances)
                    .flatMapToDouble(all -> Arrays.stream(all).sorted().limit(NEIGHBOURS))
                    .toArray();
        }

        boolean isProjection(Tensor answer) {
            return answer.shape().equals(Shape.of(distances.length, ROWS))
                    && Arrays.equals(answer.toDoubleArray(), products);
        }

        /** Rows at equal distances may come in any order, so this compares their distances. */
        boolean isNearest(Tensor answer) {
            int[] rows = answer.toIntArray();
            return answer.shape().equals(Shape.of(distances.length, NEIGHBOURS))
                    && IntStream.range(0, rows.length).allMatch(i -> distances[i / NEIGHBOURS][rows[i]] == nearest[i])
                    && IntStream.range(0, rows.length)
                                    .map(i -> i / NEIGHBOURS * ROWS + rows[i])
                                    .distinct()
                                    .count()
                            == rows.length;
        }
    }

    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();
    private final Map<String, Long> outcomes = new ConcurrentSkipListMap<>();
    private final AtomicLong faults = new AtomicLong();
    private final List<Query> queries = new ArrayList<>();
    private final byte[] wrongShape = npy(Tensor.zeros(DType.FLOAT32, 2, COLUMNS + 1));
    private final byte[] notFinite = npy(Tensor.full(DType.FLOAT32, Double.NaN, 2, COLUMNS));
    private final byte[] longBody = npy(Tensor.zeros(DType.FLOAT32, 5000, COLUMNS));
    private final byte[] hugeAnswer = npy(Tensor.zeros(DType.FLOAT32, 2000, COLUMNS));
    private final int port;
    private volatile boolean running = true;

    private ServiceSoak(int port, Tensor matrix, Rng rng) throws IOException {
        this.port = port;
        float[][] rows = matrix.toNestedArray(float[][].class);
        for (int i = 0; i < 48; i++) {
            queries.add(new Query(rows, smallIntegers(rng, 1 + i % 8)));
        }
    }

    public static void main(String[] args) throws Exception {
        int clients = args.length > 0 ? Integer.parseInt(args[0]) : 200;
        int seconds = args.length > 1 ? Integer.parseInt(args[1]) : 600;
        int pause = args.length > 2 ? Integer.parseInt(args[2]) : 1000;
        Rng rng = Rng.seeded(1);
        Tensor matrix = smallIntegers(rng, ROWS);
        Path file = Files.createTempFile("gatun-soak", ".npy");
        file.toFile().deleteOnExit();
        Npy.write(file, matrix);
        Process service = startService(file);
        Runtime.getRuntime().addShutdownHook(new Thread(service::destroy));
        String greeting = service.inputReader(US_ASCII).readLine();
        if (greeting == null) {
            throw new IllegalStateException("the service did not start");
        }
        int port = Integer.parseInt(greeting.substring(greeting.lastIndexOf(' ') + 1));
        boolean passed = new ServiceSoak(port, matrix, rng).run(service, clients, seconds, pause);
        System.out.println(passed ? "PASSED" : "FAILED");
        System.exit(passed ? 0 : 1);
    }

    /** The heap is fixed and touched at once, so that any growth of the process is native. */
    private static Process startService(Path matrix) throws IOException, URISyntaxException {
        Path source = Path.of(ServiceSoak.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        return new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "--add-modules=jdk.incubator.vector",
                        "--enable-native-access=ALL-UNNAMED",
                        "-XX:MaxRAM=512m",
                        "-Xms96m",
                        "-Xmx96m",
                        "-XX:+AlwaysPreTouch",
                        "-cp",
                        System.getProperty("java.class.path"),
                        source.resolveSibling("TensorService.java").toString(),
                        matrix.toString(),
                        "0")
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
    }

    private boolean run(Process service, int clients, int seconds, int pause) throws Exception {
        long liveAtStart = memory("live");
        // Each kind of request goes alone first, so that even a run spent in overload has checked them all.
        ask(queries.getLast(), true);
        ask(queries.getLast(), false);
        for (int turn = 0; turn < MISDEEDS; turn++) {
            misbehave(turn, queries.getLast());
        }
        List<Long> resident = new ArrayList<>();
        try (ExecutorService threads = Executors.newVirtualThreadPerTaskExecutor()) {
            for (int i = 0; i < clients; i++) {
                int client = i;
                threads.execute(() -> act(client, pause));
            }
            try {
                long end = System.nanoTime() + seconds * 1_000_000_000L;
                Thread.sleep(seconds * 1000L / 5);
                do {
                    resident.add(residentKib(service));
                    Thread.sleep(1000);
                } while (System.nanoTime() - end < 0);
            } finally {
                running = false;
            }
        }
        // The service may still be finding out that the last clients hung up.
        for (int tries = 0; tries < 300 && memory("live") != liveAtStart; tries++) {
            Thread.sleep(100);
        }
        long liveAtEnd = memory("live");
        long warm = resident.getFirst();
        LongSummaryStatistics range = resident.stream().mapToLong(kib -> kib).summaryStatistics();
        double drift = Math.max(range.getMax() - warm, warm - range.getMin()) / (double) warm;
        System.out.println(clients + " clients for " + seconds + " s");
        outcomes.forEach((outcome, count) -> System.out.println(outcome + ": " + count));
        System.out.println("wrong or missing answers: " + faults);
        System.out.printf(
                "resident MiB: %d after warm-up, then %d to %d, %d at the end (within %.1f%%)%n",
                warm >> 10, range.getMin() >> 10, range.getMax() >> 10, resident.getLast() >> 10, 100 * drift);
        System.out.printf(
                "live bytes: %d at the start, %d at the end, %d at the peak%n", liveAtStart, liveAtEnd, memory("peak"));
        boolean steady = range.getMax() < CONTAINER_KIB && (drift <= 0.1 || seconds < MIN_SECONDS_TO_SETTLE);
        return faults.get() == 0 && outcomes.containsKey("200 right") && liveAtEnd == liveAtStart && steady;
    }

    private void act(int client, int pause) {
        SplittableRandom random = new SplittableRandom(client);
        for (int turn = client / 10; running; turn++) {
            try {
                Thread.sleep(random.nextInt(2 * pause + 1));
                Query query = queries.get(random.nextInt(queries.size()));
                if (client % 10 == 9) {
                    misbehave(turn, query);
                } else {
                    ask(query, random.nextBoolean());
                }
            } catch (IOException | RuntimeException e) {
                fault(e.toString());
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                return;
            }
        }
    }

    private void ask(Query query, boolean nearest) throws IOException, InterruptedException {
        HttpResponse<byte[]> response = post(nearest ? "/nearest?k=" + NEIGHBOURS : "/project", query.body);
        if (hasStatus(response, 200)) {
            try (Scope _ = Scope.open()) {
                Tensor answer = Npy.read(new ByteArrayInputStream(response.body()));
                if (nearest ? query.isNearest(answer) : query.isProjection(answer)) {
                    count("200 right");
                } else {
                    fault("a wrong answer from " + response.uri());
                }
            }
        }
    }

    private void misbehave(int turn, Query query) throws IOException, InterruptedException {
        switch (turn % MISDEEDS) {
            case 0 -> expectRefusal(400, "not a tensor".getBytes(US_ASCII));
            case 1 -> expectRefusal(400, Arrays.copyOf(query.body, query.body.length - 9));
            case 2 -> expectRefusal(400, wrongShape);
            case 3 -> expectRefusal(400, notFinite);
            case 4 -> expectRefusal(413, longBody);
            case 5 -> expectRefusal(413, hugeAnswer);
            case 6 -> hangUp(query.body, query.body.length / 2);
            default -> hangUp(query.body, query.body.length);
        }
    }

    private void expectRefusal(int status, byte[] body) throws IOException, InterruptedException {
        if (hasStatus(post("/project", body), status)) {
            count(status + " refused");
        }
    }

    private void hangUp(byte[] body, int sent) throws IOException {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            String head = "POST /project HTTP/1.1\r\nHost: localhost\r\nContent-Length: " + body.length + "\r\n\r\n";
            socket.getOutputStream().write(head.getBytes(US_ASCII));
            socket.getOutputStream().write(body, 0, sent);
        }
        count("hung up");
    }

    /** Any request may be told to come back later. */
    private boolean hasStatus(HttpResponse<byte[]> response, int expected) {
        if (response.statusCode() == 503) {
            count("503 overloaded");
        } else if (response.statusCode() != expected) {
            fault("status " + response.statusCode() + " instead of " + expected);
        }
        return response.statusCode() == expected;
    }

    private void count(String outcome) {
        outcomes.merge(outcome, 1L, Long::sum);
    }

    private void fault(String what) {
        if (faults.incrementAndGet() <= 20) {
            System.err.println(what);
        }
    }

    private HttpResponse<byte[]> post(String path, byte[] body) throws IOException, InterruptedException {
        HttpRequest request =
                request(path).POST(HttpRequest.BodyPublishers.ofByteArray(body)).build();
        return http.send(request, HttpResponse.BodyHandlers.ofByteArray());
    }

    private long memory(String counter) throws IOException, InterruptedException {
        String text = http.send(request("/memory").build(), HttpResponse.BodyHandlers.ofString())
                .body();
        return Long.parseLong(text.replaceAll("(?s).*" + counter + " (\\d+).*", "$1"));
    }

    private HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create("http://localhost:" + port + path))
                .timeout(TIMEOUT);
    }

    private static long residentKib(Process process) throws IOException {
        Process ps = new ProcessBuilder("ps", "-o", "rss=", "-p", Long.toString(process.pid())).start();
        return Long.parseLong(new String(ps.getInputStream().readAllBytes(), US_ASCII).trim());
    }

    /** With small integers every sum is exact in FLOAT32, so answers can be compared without a tolerance. */
    private static Tensor smallIntegers(Rng rng, int rows) {
        return rng.integers(-8, 9, rows, COLUMNS).astype(DType.FLOAT32);
    }

    private static byte[] npy(Tensor tensor) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Npy.write(bytes, tensor);
        return bytes.toByteArray();
    }
}
