package org.gatun.examples;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.gatun.testing.TensorAssert.assertThatTensor;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import org.gatun.io.Npy;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.testing.ForkedJvm;
import org.gatun.testing.Required;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(300)
class TensorServiceTest {
    private static final HttpClient HTTP = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();
    private static final Tensor QUERY = Tensor.of(new double[][] {{2.25, 1}});

    private static Process service;
    private static int port;

    /** Row i of the matrix is (i, 1), and the memory limit has room for one request at a time. */
    @BeforeAll
    static void start(@TempDir Path directory) throws IOException {
        Path matrix = directory.resolve("matrix.npy");
        Npy.write(matrix, Tensor.stack(1, Tensor.arange(DType.FLOAT32, 0, 1000, 1), Tensor.ones(DType.FLOAT32, 1000)));
        service = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "--enable-native-access=ALL-UNNAMED",
                        "-Dgatun.maxBytes=20000000",
                        "-cp",
                        System.getProperty("java.class.path"),
                        "TensorService",
                        matrix.toString(),
                        "0")
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        String greeting = service.inputReader(US_ASCII).readLine();
        assertThat(greeting).startsWith("serving [1000, 2] on loopback port ");
        port = Integer.parseInt(greeting.substring(greeting.lastIndexOf(' ') + 1));
    }

    @AfterAll
    static void stop() throws InterruptedException {
        service.destroyForcibly().waitFor();
    }

    @Test
    void projectsAndFindsNeighbours() throws Exception {
        assertThatTensor(answer("/project").slice(":, :3"))
                .hasDtype(DType.FLOAT32)
                .hasValues(1, 3.25, 5.5);
        assertThatTensor(answer("/nearest?k=4")).hasShape(1, 4).hasValues(2, 3, 1, 4);
    }

    @Test
    void saysWhatIsWrongWithARequest() throws Exception {
        assertRefused(post("/project", "text".getBytes(US_ASCII)), 400, "");
        assertRefused(post("/project", npy(Tensor.of(1.0, 2.0))), 400, "[q, 2]");
        assertRefused(post("/project", npy(Tensor.of(new double[][] {{1e300, 0}}))), 400, "finite");
        assertRefused(post("/nearest?k=1001", npy(QUERY)), 400, "1 to 1000");
        assertRefused(post("/project", new byte[2 << 20]), 413, "body");
        assertRefused(post("/project", npy(Tensor.zeros(DType.FLOAT32, 5000, 2))), 413, "fewer queries");
        assertRefused(post("/other", npy(QUERY)), 404, "/project");
    }

    @Test
    void shedsLoadWhileItsSlotsAreTakenAndThenRecovers() throws Exception {
        try (Socket stalled = new Socket(InetAddress.getLoopbackAddress(), port)) {
            String head = "POST /project HTTP/1.1\r\nHost: localhost\r\nContent-Length: 100\r\n\r\n";
            stalled.getOutputStream().write(head.getBytes(US_ASCII));
            HttpResponse<byte[]> response = postWhile(200);
            assertRefused(response, 503, "too many");
            assertThat(response.headers().firstValue("Retry-After")).hasValue("1");
        }
        assertThat(postWhile(503).statusCode()).isEqualTo(200);
    }

    @Test
    void survivesAShortSoak() {
        Required.tool("ps");
        ForkedJvm.Result result =
                ForkedJvm.example("ServiceSoak.java").args("200", "15").runSuccessfully();
        assertThat(result.out())
                .contains(
                        "200 right", "400 refused", "413 refused", "hung up", "wrong or missing answers: 0", "PASSED");
    }

    private static Tensor answer(String path) throws Exception {
        HttpResponse<byte[]> response = post(path, npy(QUERY));
        assertThat(response.statusCode()).isEqualTo(200);
        return Npy.read(new ByteArrayInputStream(response.body()));
    }

    private static void assertRefused(HttpResponse<byte[]> response, int status, String reason) {
        assertThat(response.statusCode()).isEqualTo(status);
        assertThat(response.body()).asString(US_ASCII).isNotBlank().contains(reason);
    }

    private static HttpResponse<byte[]> postWhile(int status) throws Exception {
        HttpResponse<byte[]> response;
        do {
            response = post("/project", npy(QUERY));
        } while (response.statusCode() == status);
        return response;
    }

    private static HttpResponse<byte[]> post(String path, byte[] body) throws Exception {
        HttpRequest request = HttpRequest.newBuilder(URI.create("http://localhost:" + port + path))
                .POST(HttpRequest.BodyPublishers.ofByteArray(body))
                .build();
        return HTTP.send(request, HttpResponse.BodyHandlers.ofByteArray());
    }

    private static byte[] npy(Tensor tensor) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Npy.write(bytes, tensor);
        return bytes.toByteArray();
    }
}
