package org.gatun.bench.sweep;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.gatun.io.Npy;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;

/**
 * The JVM that is timed, as a {@link Child}. A request is the name of a line of the table, then a file and a view of
 * it for each operand. The reply is the seconds and the garbage of a call, and a {@link Sample} of its result.
 */
public final class GatunSide {
    private final Map<String, Routine> routines = new HashMap<>();
    private final Map<String, Tensor> files = new HashMap<>();

    private GatunSide() {
        Combination.routines().forEach(routine -> routines.put(routine.name(), routine));
    }

    /** Takes the mode and the factor of the times. */
    public static void main(String[] args) throws IOException {
        GatunSide side = new GatunSide();
        BufferedReader input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        List<String> batch = new ArrayList<>();
        for (String line = input.readLine(); line != null; line = input.readLine()) {
            if (line.isEmpty()) {
                side.serve(batch, args[0].equals(SweepOptions.FIRST), Double.parseDouble(args[1]));
                batch.clear();
            } else {
                batch.add(line);
            }
        }
    }

    private void serve(List<String> batch, boolean isFirst, double timeFactor) throws IOException {
        try (Scope _ = Scope.open()) {
            List<Call> calls = new ArrayList<>();
            for (String request : batch) {
                calls.add(load(request));
            }
            if (isFirst) {
                FirstCalls.time(calls);
            } else {
                WarmCalls.time(calls, timeFactor);
                for (int i = 0; i < calls.size(); i++) {
                    // The warm form is the one checked, and a destination must start afresh for that.
                    List<Tensor> fresh = load(batch.get(i)).operands;
                    for (int k = 0; k < fresh.size(); k++) {
                        if (batch.get(i).split("\t", -1)[k + 1].startsWith("out")) {
                            calls.get(i).operands.get(k).copyFrom(fresh.get(k));
                        }
                    }
                    calls.get(i).runAndSample();
                }
            }
            calls.forEach(call -> System.out.println(Child.REPLY + call.reply()));
        }
        files.clear();
    }

    private Call load(String request) throws IOException {
        String[] fields = request.split("\t", -1);
        List<Tensor> operands = new ArrayList<>();
        for (int i = 1; i < fields.length; i++) {
            String[] words = fields[i].split(" ", -1);
            Tensor stored = files.get(words[0]);
            if (stored == null || words[0].startsWith("out")) {
                stored = Npy.read(Path.of(words[0]));
                files.put(words[0], stored);
            }
            operands.add(
                    switch (words[1]) {
                        case "Fortran" -> stored.matrixTranspose();
                        case "stepped" -> stored.slice("..., ::2");
                        case "broadcast" -> stored.broadcastTo(Long.parseLong(words[2]), stored.size());
                        default -> stored;
                    });
        }
        return new Call(Objects.requireNonNull(routines.get(fields[0])), operands);
    }
}
