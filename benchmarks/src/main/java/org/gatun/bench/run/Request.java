package org.gatun.bench.run;

import java.util.List;
import org.gatun.bench.Case;
import org.gatun.bench.Input;
import org.gatun.bench.Library;

/**
 * What a worker is asked to time. A round repeats the call for its length, or makes one call if that is zero.
 *
 * @param id the case
 * @param library the library
 * @param warmUps the rounds that do not count
 * @param warmUpMillis the length of each of them
 * @param rounds the rounds whose median counts
 * @param roundMillis the length of each of them
 * @param operands the files to load and pass to the workload
 */
record Request(
        String id,
        Library library,
        int warmUps,
        long warmUpMillis,
        int rounds,
        long roundMillis,
        List<String> operands) {
    static Request of(String id, Case subject, Library library, double timeFactor) {
        List<String> operands = subject.inputs().stream()
                .filter(Input::isOperand)
                .map(Input::file)
                .toList();
        // The JIT compiles the call once more, into JMH's loop. Python has no compiler to wait for.
        int warmUpMillis = library.isPython() ? 100 : 900;
        return subject.shots()
                .map(shots -> new Request(id, library, shots.warmUps(), 0, shots.timed(), 0, operands))
                .orElse(new Request(
                        id, library, 1, (long) (warmUpMillis * timeFactor), 9, (long) (80 * timeFactor), operands));
    }

    static Request parse(String line) {
        List<String> fields = List.of(line.strip().split("\t"));
        return new Request(
                fields.get(0),
                Library.valueOf(fields.get(1)),
                Integer.parseInt(fields.get(2)),
                Long.parseLong(fields.get(3)),
                Integer.parseInt(fields.get(4)),
                Long.parseLong(fields.get(5)),
                fields.subList(6, fields.size()));
    }

    String line() {
        return "%s\t%s\t%s\t%s\t%s\t%s\t%s"
                .formatted(id, library, warmUps, warmUpMillis, rounds, roundMillis, String.join("\t", operands));
    }
}
