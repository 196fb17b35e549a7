package org.gatun.bench.service;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.gatun.bench.Samples;

/** Finds when each kind of request reached its speed. {@code docs/performance.md} states the method. */
final class CallLog {
    /** A kind's largest request over its smallest. */
    static final double SIZE_RANGE = 4;

    private static final double SLOW = 1.5;
    private static final double FINAL_SHARE = 0.25;
    private static final int NEIGHBOURS = 15;
    private static final double WINDOW_SECONDS = 0.25;
    private static final int WINDOW_CALLS = 5;
    private static final int RELAPSE_WINDOWS = 4;

    private final Map<String, List<Call>> kinds;
    private final double finalStart;

    CallLog(List<Call> calls) {
        kinds = calls.stream().collect(Collectors.groupingBy(Call::kind, LinkedHashMap::new, Collectors.toList()));
        finalStart = calls.getLast().end() * (1 - FINAL_SHARE);
    }

    /** The calls that are not the first of their kind, slowest first. */
    List<Call> slowestRepeats() {
        return kinds.values().stream()
                .flatMap(calls -> calls.stream().skip(1))
                .sorted(Comparator.comparingDouble(Call::seconds).reversed())
                .toList();
    }

    /** The calls of a kind in the last quarter of the run, which define its final time. */
    List<Call> finalCalls(String kind) {
        List<Call> last =
                calls(kind).stream().filter(call -> call.start() >= finalStart).toList();
        if (last.isEmpty()) {
            throw new IllegalStateException("no " + kind + " request came in the last quarter; run for longer");
        }
        return last;
    }

    List<Call> calls(String kind) {
        return kinds.getOrDefault(kind, List.of());
    }

    /**
     * The end of the kind's last slow stretch, or of its first call. A stretch of slow windows counts if it begins the
     * run or lasts {@link #RELAPSE_WINDOWS}: a shorter one is what a neighbour on the machine causes too.
     */
    double settledAt(String kind) {
        List<Call> last = finalCalls(kind);
        double settled = calls(kind).getFirst().end();
        List<List<Call>> windows = windows(calls(kind));
        int stretch = 0;
        for (int i = 0; i < windows.size(); i++) {
            double slowness = Samples.median(windows.get(i).stream()
                    .mapToDouble(call -> slowness(call, last))
                    .toArray());
            stretch = slowness > SLOW ? stretch + 1 : 0;
            if (stretch == i + 1 || stretch >= RELAPSE_WINDOWS) {
                settled = windows.get(i).getLast().end();
            }
        }
        return settled;
    }

    private static List<List<Call>> windows(List<Call> calls) {
        List<List<Call>> windows = new ArrayList<>();
        int from = 0;
        for (int i = 0; i < calls.size(); i++) {
            if (i + 1 - from >= WINDOW_CALLS
                    && calls.get(i).end() - calls.get(from).start() >= WINDOW_SECONDS) {
                windows.add(calls.subList(from, i + 1));
                from = i + 1;
            }
        }
        return windows;
    }

    /** The call's time for each row, over that of the final calls that are nearest in size. */
    private static double slowness(Call call, List<Call> last) {
        double[] rates = last.stream()
                .sorted(Comparator.comparingDouble(other -> Math.abs(other.size() - call.size())))
                .limit(NEIGHBOURS)
                .mapToDouble(other -> other.seconds() / other.size())
                .toArray();
        return call.seconds() / call.size() / Samples.median(rates);
    }
}
