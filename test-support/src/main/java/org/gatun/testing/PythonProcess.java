package org.gatun.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The one Python process of this JVM, which ends when its input closes. A request is the kind of answer wanted, the
 * code and the operands; a reply is its length, then an exception's name and message, or an empty name and the answer.
 */
final class PythonProcess {
    enum Answer {
        NOTHING,
        TEXT,
        TENSOR,
        TENSORS
    }

    private static final Optional<PythonProcess> SHARED = start();

    private final Process process;

    private PythonProcess(Process process) {
        this.process = process;
    }

    static PythonProcess shared() {
        Required.that(SHARED.isPresent(), "python3 with NumPy 2 and SciPy is not installed");
        return SHARED.orElseThrow();
    }

    synchronized ByteBuffer ask(Answer answer, String code, @Nullable Object[] operands) {
        try {
            process.getOutputStream().write(Messages.request(answer.name(), code, operands));
            process.getOutputStream().flush();
            ByteBuffer reply = receive();
            String exception = Messages.readText(reply);
            if (!exception.isEmpty()) {
                throw new PythonException(exception, Messages.readText(reply), code);
            }
            return reply;
        } catch (IOException e) {
            throw new UncheckedIOException("Python ended while it ran `" + code + "`", e);
        }
    }

    private ByteBuffer receive() throws IOException {
        DataInputStream in = new DataInputStream(process.getInputStream());
        byte[] reply = new byte[Math.toIntExact(Long.reverseBytes(in.readLong()))];
        in.readFully(reply);
        return ByteBuffer.wrap(reply).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static Optional<PythonProcess> start() {
        try (InputStream script = Objects.requireNonNull(PythonProcess.class.getResourceAsStream("oracle.py"))) {
            PythonProcess python =
                    new PythonProcess(new ProcessBuilder("python3", "-c", new String(script.readAllBytes(), UTF_8))
                            .redirectError(ProcessBuilder.Redirect.INHERIT)
                            .start());
            python.receive();
            python.ask(Answer.NOTHING, "scipy; assert int(np.__version__.split('.')[0]) >= 2", new Object[0]);
            return Optional.of(python);
        } catch (IOException | PythonException e) {
            return Optional.empty();
        }
    }
}
