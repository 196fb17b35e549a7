package org.gatun.bench.service;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.gatun.bench.Results;
import org.gatun.bench.Samples;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;

/**
 * A JVM that serves requests of random kinds and sizes, one after another, for as many seconds as its argument says.
 * It then checks the answers and prints {@link Results}, and on its standard error a line for each kind.
 */
public final class MixedService {
    /** The subject of the figures. */
    public static final String ID = "service";
    /** The key for the seconds after which every kind is at its speed. */
    public static final String SETTLED = "settled";
    /** The key for the names of the kinds that were last to reach it. */
    public static final String LATE_KINDS = "Last to reach their speed";
    /** The key for the seconds of the slowest call that is not the first of its kind. */
    public static final String SLOWEST = "slowest";
    /** The key for a description of the slowest such calls. */
    public static final String SLOW_CALLS = "Slowest calls, first ones aside";

    private static final int NAMED = 5;

    private final List<RequestKind> kinds = new RequestKinds().all();
    private final SplittableRandom random = new SplittableRandom(2);
    private final List<Call> calls = new ArrayList<>();
    private final List<Answer> answers = new ArrayList<>();

    /** One element of an answer. It is checked after the run, so that the checks take no time from the compilers. */
    private record Answer(RequestKind kind, int rows, int index, double value) {}

    private MixedService() {}

    public static void main(String[] args) {
        try (Scope _ = Scope.open()) {
            MixedService service = new MixedService();
            service.serveFor(Double.parseDouble(args[0]));
            service.kinds.forEach(service::check);
            System.out.print(service.summary().text());
        }
    }

    private void serveFor(double seconds) {
        long origin = System.nanoTime();
        while (calls.isEmpty() || calls.getLast().end() < seconds) {
            RequestKind kind = kinds.get(random.nextInt(kinds.size()));
            double size = Math.pow(CallLog.SIZE_RANGE, -random.nextDouble());
            int rows = (int) (size * kind.mostRows());
            long start = System.nanoTime();
            try (Scope _ = Scope.open()) {
                Tensor answer = kind.handler().apply(rows);
                int index = random.nextInt((int) answer.size());
                answers.add(new Answer(kind, rows, index, element(answer, index)));
            }
            calls.add(new Call(kind.name(), size, (start - origin) * 1e-9, (System.nanoTime() - start) * 1e-9));
        }
    }

    private static double element(Tensor tensor, long index) {
        long[] position = new long[tensor.ndim()];
        long rest = index;
        for (int axis = position.length - 1; axis >= 0; axis--) {
            position[axis] = rest % tensor.size(axis);
            rest /= tensor.size(axis);
        }
        return tensor.getDouble(position);
    }

    /** Checks answers ever further apart, since it is early on that one form of a loop gives way to the next. */
    private void check(RequestKind kind) {
        List<Answer> given =
                answers.stream().filter(answer -> answer.kind().equals(kind)).toList();
        for (int i = 0; i < given.size(); i += 1 + i / 5) {
            Answer answer = given.get(i);
            if (!kind.check().accepts(answer.rows(), answer.index(), answer.value())) {
                throw new IllegalStateException(kind.name() + " of " + answer.rows() + " rows gave " + answer.value()
                        + " at " + answer.index());
            }
        }
    }

    private Results summary() {
        record Settled(String kind, double at) {}
        CallLog log = new CallLog(calls);
        List<Settled> late = kinds.stream()
                .map(kind -> new Settled(kind.name(), log.settledAt(kind.name())))
                .sorted(Comparator.comparingDouble(Settled::at).reversed())
                .toList();
        for (Settled settled : late) {
            System.err.printf(
                    "%-18s at speed after %5.2f s; first call %6.1f ms, final median %5.2f ms%n",
                    settled.kind(),
                    settled.at(),
                    log.calls(settled.kind()).getFirst().seconds() * 1e3,
                    Samples.median(log.finalCalls(settled.kind()).stream()
                                    .mapToDouble(Call::seconds)
                                    .toArray())
                            * 1e3);
        }
        List<Call> slow = log.slowestRepeats();
        Results results = new Results();
        results.put(ID, SETTLED, late.getFirst().at());
        results.put(
                ID,
                LATE_KINDS,
                late.stream()
                        .limit(NAMED)
                        .map(kind -> String.format(Locale.ROOT, "%s %.1f s", kind.kind(), kind.at()))
                        .collect(Collectors.joining(", ")));
        results.put(ID, SLOWEST, slow.getFirst().seconds());
        results.put(
                ID,
                SLOW_CALLS,
                slow.stream()
                        .limit(NAMED)
                        .map(call -> String.format(
                                Locale.ROOT, "%s %.0f ms at %.1f s", call.kind(), call.seconds() * 1e3, call.start()))
                        .collect(Collectors.joining(", ")));
        return results;
    }
}
