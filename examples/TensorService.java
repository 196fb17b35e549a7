import static java.nio.charset.StandardCharsets.UTF_8;
import static org.gatun.linalg.Linalg.matmul;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import org.gatun.io.*;
import org.gatun.tensor.*;

/**
 * Serves products with, and nearest neighbours in, one memory-mapped matrix, on the loopback interface.
 *
 * <pre>
 * scripts/gatun run examples/TensorService.java [MATRIX.npy [PORT]]
 *
 * POST /project       .npy [q, d]  gives  .npy FLOAT32 [q, n]: each query's product with each row of the matrix
 * POST /nearest?k=5   .npy [q, d]  gives  .npy INT64 [q, k]: the rows nearest to each query, the nearest first
 * GET  /memory                     gives  the live, peak and cached native bytes
 * </pre>
 */
public final class TensorService {
    private static final int MAX_BODY_BYTES = 1 << 20;
    private static final long MAX_REQUEST_BYTES = 16L << 20;
    private static final long DEFAULT_PROCESS_BYTES = 256L << 20;
    private static final long MAX_WAIT_MILLIS = 1000;

    private final Tensor matrix;
    private final Tensor halfSquaredNorms;
    /** Each slot reserves a request's whole limit, so an admitted request never runs into the process's. */
    private final Semaphore slots;

    private TensorService(Tensor matrix) {
        if (matrix.ndim() != 2 || matrix.dtype() != DType.FLOAT32) {
            throw new IllegalArgumentException(
                    "the matrix must be FLOAT32 [n, d], not " + matrix.dtype() + " " + matrix.shape());
        }
        this.matrix = matrix;
        // Fused, the squares are never stored, so the matrix may be larger than memory.
        this.halfSquaredNorms =
                Formula.of(rows -> rows.square().multiply(0.5).sum(1)).apply(matrix);
        long room = (NativeMemory.limit() - NativeMemory.liveBytes()) / MAX_REQUEST_BYTES;
        if (room < 1) {
            throw new IllegalArgumentException("gatun.maxBytes leaves no room for a request of " + MAX_REQUEST_BYTES);
        }
        this.slots = new Semaphore((int) Math.min(room, 1024), true);
    }

    public static void main(String[] args) throws IOException {
        if (System.getProperty("gatun.maxBytes") == null) {
            NativeMemory.setLimit(DEFAULT_PROCESS_BYTES);
        }
        // Made with no scope open, the service's tensors live as long as it does and any thread may read them.
        TensorService service = new TensorService(Npy.map(args.length > 0 ? Path.of(args[0]) : sampleMatrix()));

        // A stalled client must give up its slot, and a refused one must be able to finish sending and see why.
        System.getProperties().putIfAbsent("sun.net.httpserver.maxReqTime", "60");
        System.getProperties().putIfAbsent("sun.net.httpserver.maxRspTime", "60");
        System.getProperties().putIfAbsent("sun.net.httpserver.drainAmount", "8388608");
        // Clients should be the ones to close idle connections, or a request may cross the close.
        System.getProperties().putIfAbsent("sun.net.httpserver.idleInterval", "300");
        System.getProperties().putIfAbsent("sun.net.httpserver.maxIdleConnections", "1000");
        System.getProperties().putIfAbsent("sun.net.httpserver.nodelay", "true");
        int port = args.length > 1 ? Integer.parseInt(args[1]) : 8080;
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 1000);
        server.setExecutor(Executors.newVirtualThreadPerTaskExecutor());
        server.createContext("/", service::handle);
        server.start();
        System.out.println("serving " + service.matrix.shape() + " on loopback port "
                + server.getAddress().getPort());
    }

    private Tensor project(Tensor queries) {
        return matmul(queries, matrix.transpose());
    }

    /** The row r that is nearest to q has the largest q.r - |r|^2 / 2. */
    private Tensor nearest(Tensor queries, int k) {
        Tensor scores = project(queries);
        return scores.subtract(halfSquaredNorms, scores).topk(k).indices();
    }

    private void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            try {
                route(exchange);
            } catch (TensorFormatException | IllegalArgumentException e) {
                reply(exchange, 400, String.valueOf(e.getMessage()));
            } catch (MemoryLimitException e) {
                if (e.isScopeLimit()) {
                    reply(exchange, 413, "send fewer queries at a time: " + e.getMessage());
                } else {
                    reply(exchange, 503, "short of memory");
                }
            } catch (InterruptedException e) {
                reply(exchange, 503, "shutting down");
                Thread.currentThread().interrupt();
            } catch (RuntimeException e) {
                System.getLogger("TensorService").log(System.Logger.Level.ERROR, "a request failed", e);
                reply(exchange, 500, "internal error");
            }
        }
    }

    private void route(HttpExchange exchange) throws IOException, InterruptedException {
        switch (exchange.getRequestMethod() + " " + exchange.getRequestURI().getPath()) {
            case "POST /project" -> compute(exchange, this::project);
            case "POST /nearest" -> {
                int k = neighbours(exchange.getRequestURI().getQuery());
                compute(exchange, queries -> nearest(queries, k));
            }
            case "GET /memory" ->
                reply(
                        exchange,
                        200,
                        "live " + NativeMemory.liveBytes() + " peak " + NativeMemory.peakBytes() + " cached "
                                + NativeMemory.cachedBytes());
            default -> reply(exchange, 404, "use POST /project, POST /nearest?k=N or GET /memory");
        }
    }

    private void compute(HttpExchange exchange, UnaryOperator<Tensor> function)
            throws IOException, InterruptedException {
        if (!slots.tryAcquire(MAX_WAIT_MILLIS, TimeUnit.MILLISECONDS)) {
            reply(exchange, 503, "too many requests at once");
            return;
        }
        // However the request ends, even by the client hanging up, all its native memory is released here.
        try (Scope scope = Scope.open()) {
            scope.limit(MAX_REQUEST_BYTES);
            byte[] body = exchange.getRequestBody().readNBytes(MAX_BODY_BYTES + 1);
            if (body.length > MAX_BODY_BYTES) {
                reply(exchange, 413, "the body is longer than " + MAX_BODY_BYTES + " bytes");
                return;
            }
            Tensor answer = function.apply(queries(Npy.read(new ByteArrayInputStream(body))));
            exchange.getResponseHeaders().set("Content-Type", "application/octet-stream");
            exchange.sendResponseHeaders(200, 0);
            Npy.write(exchange.getResponseBody(), answer);
        } finally {
            slots.release();
        }
    }

    private Tensor queries(Tensor input) {
        if (input.ndim() != 2
                || input.size(1) != matrix.size(1)
                || !input.dtype().isFloating()) {
            throw new IllegalArgumentException("the queries must be floats of shape [q, " + matrix.size(1) + "], not "
                    + input.dtype() + " " + input.shape());
        }
        Tensor queries = input.astype(DType.FLOAT32);
        if (!queries.isfinite().all().getBoolean()) {
            throw new IllegalArgumentException("the queries must be finite");
        }
        return queries;
    }

    private int neighbours(String query) {
        int k = query != null && query.matches("k=\\d{1,9}") ? Integer.parseInt(query.substring(2)) : 0;
        if (k < 1 || k > matrix.size(0)) {
            throw new IllegalArgumentException("use /nearest?k=N with N from 1 to " + matrix.size(0));
        }
        return k;
    }

    private static void reply(HttpExchange exchange, int status, String message) throws IOException {
        byte[] text = (message + "\n").getBytes(UTF_8);
        exchange.getResponseHeaders().set("Content-Type", "text/plain; charset=utf-8");
        if (status == 503) {
            exchange.getResponseHeaders().set("Retry-After", "1");
        }
        exchange.sendResponseHeaders(status, text.length);
        OutputStream body = exchange.getResponseBody();
        body.write(text);
        body.flush();
    }

    private static Path sampleMatrix() throws IOException {
        Path file = Files.createTempFile("gatun-service", ".npy");
        file.toFile().deleteOnExit();
        try (Scope _ = Scope.open()) {
            Npy.write(file, Rng.seeded(1).normal(DType.FLOAT32, 10_000, 64));
        }
        return file;
    }
}
