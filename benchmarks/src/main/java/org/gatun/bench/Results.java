package org.gatun.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;

/** Measurements by subject and key. On disk each is a line of subject, key and value, separated by tabs. */
public final class Results {
    /** The subject whose keys describe the hardware and the libraries' versions. */
    public static final String MACHINE = "machine";
    /** The key of {@link #MACHINE} that tells whether two runs' figures may stand in one table. */
    public static final String HARDWARE = "Hardware";
    /** The subject whose keys are the start-up programs. */
    public static final String START_UP = "start-up";
    /** A case's key for the seconds that Gatun's first call took. A library's name is the key for its warm calls. */
    public static final String FIRST_CALL = "first call";
    /** A case's key for the heap bytes that a warm call of Gatun allocates. */
    public static final String GARBAGE = "garbage";
    /** A case's key for the bytes a second of the matching native loop in the same run. */
    public static final String BANDWIDTH = "bandwidth";

    private final Map<String, Map<String, String>> subjects = new TreeMap<>();

    /** Reads a file; one that does not exist holds no results. */
    public static Results read(Path file) throws IOException {
        Results results = new Results();
        if (Files.exists(file)) {
            for (String line : Files.readAllLines(file)) {
                String[] fields = line.split("\t", 3);
                if (fields.length < 3) {
                    throw new IOException(file + ": expected subject, key and value, but found: " + line);
                }
                results.put(fields[0], fields[1], fields[2]);
            }
        }
        return results;
    }

    public void write(Path file) throws IOException {
        Files.writeString(file, text());
    }

    /** What {@link #write} writes. */
    public String text() {
        StringBuilder text = new StringBuilder();
        subjects.forEach((subject, values) -> values.forEach((key, value) ->
                text.append(String.join("\t", subject, key, value)).append('\n')));
        return text.toString();
    }

    public void put(String subject, String key, String value) {
        subjects.computeIfAbsent(subject, _ -> new TreeMap<>()).put(key, value.replaceAll("\\s+", " "));
    }

    public void put(String subject, String key, double value) {
        put(subject, key, String.format(Locale.ROOT, "%.5g", value));
    }

    /** Records why a library has no time for a case. */
    public void fail(String subject, Library library, String reason) {
        put(subject, library + " failed", reason);
    }

    /** The reasons for failure, by case and library. */
    public Map<String, String> failures() {
        Map<String, String> failures = new TreeMap<>();
        subjects.forEach((subject, values) -> values.forEach((key, value) -> {
            if (key.endsWith(" failed")) {
                failures.put(subject + ": " + key, value);
            }
        }));
        return failures;
    }

    public Map<String, String> of(String subject) {
        return subjects.getOrDefault(subject, Map.of());
    }

    public OptionalDouble number(String subject, String key) {
        String value = of(subject).get(key);
        return value == null ? OptionalDouble.empty() : OptionalDouble.of(Double.parseDouble(value));
    }

    /** Adds the figures of another process of the same run. */
    public void addAll(Results other) {
        other.subjects.forEach((subject, values) -> values.forEach((key, value) -> put(subject, key, value)));
    }

    /**
     * Takes in a later run. Each case is replaced whole, so that no ratio mixes two runs, and figures from other
     * hardware are dropped.
     */
    public void update(Results later) {
        if (!of(MACHINE).getOrDefault(HARDWARE, "").equals(later.of(MACHINE).get(HARDWARE))) {
            subjects.clear();
        }
        subjects.keySet().removeIf(subject -> !subject.equals(MACHINE) && later.subjects.containsKey(subject));
        addAll(later);
    }
}
