package org.gatun.bench.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.gatun.bench.Results;
import org.gatun.bench.Traffic;

/** Describes the hardware and measures its memory bandwidth. */
final class Machine {
    private static final int THREADS = Runtime.getRuntime().availableProcessors();

    private Machine() {}

    static Results describe() throws IOException {
        Results results = new Results();
        String system = System.getProperty("os.name") + " " + System.getProperty("os.arch");
        results.put(Results.MACHINE, Results.HARDWARE, processor() + ", " + THREADS + " cores, " + system);
        results.put(Results.MACHINE, "Java", System.getProperty("java.vendor") + " " + Runtime.version());
        return results;
    }

    /** Returns the bytes a second of a loop of {@code native/bandwidth.c}, or nothing without a C compiler. */
    static OptionalDouble bandwidth(Commands commands, Traffic.Loop loop) throws InterruptedException {
        Path program = commands.directory().resolve("bandwidth");
        String source = commands.file("native/bandwidth.c").toString();
        try {
            if (!Files.exists(program)) {
                commands.output(List.of("cc", "-O3", "-march=native", "-pthread", "-o", program.toString(), source));
            }
            String figure = commands.output(List.of(program.toString(), loop.name(), Integer.toString(THREADS)));
            return OptionalDouble.of(Double.parseDouble(figure));
        } catch (IOException e) {
            System.err.println("bench: memory bandwidth is not measured: " + e.getMessage());
            return OptionalDouble.empty();
        }
    }

    private static String processor() throws IOException {
        Path info = Path.of("/proc/cpuinfo");
        if (!Files.exists(info)) {
            return "unknown processor";
        }
        List<String> lines = Files.readAllLines(info);
        List<String> features = List.of(field(lines, "flags").split(" "));
        String vectors = Stream.of("avx512f", "avx2")
                .filter(features::contains)
                .findFirst()
                .map(feature -> feature.equals("avx2") ? " with AVX2" : " with AVX-512")
                .orElse("");
        return field(lines, "model name") + vectors;
    }

    private static String field(List<String> lines, String name) {
        return lines.stream()
                .filter(line -> line.startsWith(name))
                .map(line -> line.substring(line.indexOf(':') + 1).strip())
                .findFirst()
                .orElse("unknown " + name);
    }
}
