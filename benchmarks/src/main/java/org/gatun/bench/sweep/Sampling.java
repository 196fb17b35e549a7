package org.gatun.bench.sweep;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.gatun.tensor.DType;

/** Chooses the cases of a run and their order. */
final class Sampling {
    private Sampling() {}

    /** One large case for each function. Neither its dtype nor its place in the order depends on the pattern. */
    static List<Combination> firstCalls(Pattern pattern, long seed) {
        Set<String> seen = new HashSet<>(FirstCalls.COMMON);
        List<Combination> cases = new ArrayList<>();
        for (Routine routine : Combination.routines()) {
            if (seen.add(routine.function())) {
                DType dtype = !routine.families().contains(DTypeFamily.SINGLE)
                        ? Collections.max(routine.families()).dtypes.getLast()
                        : cases.size() % 2 == 0 ? DType.FLOAT64 : DType.FLOAT32;
                cases.add(new Combination(routine, dtype, "C", Combination.LARGE));
            }
        }
        Collections.shuffle(cases, new Random(seed));
        return matching(cases, pattern);
    }

    /** Up to {@code count} cases, from each line of the table in turn. Four in five are large. */
    static List<Combination> sweep(Pattern pattern, long seed, int count) {
        Random random = new Random(seed);
        List<List<Combination>> lines = new ArrayList<>();
        Combination.routines().forEach(routine -> lines.add(matching(Combination.allOf(routine), pattern)));
        lines.removeIf(List::isEmpty);
        Collections.shuffle(lines, random);
        List<Combination> cases = new ArrayList<>();
        while (cases.size() < count && !lines.isEmpty()) {
            List<Combination> line = lines.removeFirst();
            // Counted, since a short line can run out of large cases.
            int small = (int)
                    cases.stream().filter(c -> c.size() < Combination.LARGE).count();
            int size = small < (cases.size() + 1) / 5 ? Combination.SIZES.get(small % 2) : Combination.LARGE;
            List<DTypeFamily> families =
                    new ArrayList<>(line.getFirst().routine().families());
            families.sort(Comparator.naturalOrder());
            List<DType> dtypes = families.get(random.nextInt(families.size())).dtypes;
            List<Combination> best = prefer(prefer(line, c -> c.size() == size), c -> dtypes.contains(c.dtype()));
            cases.add(best.get(random.nextInt(best.size())));
            line.remove(cases.getLast());
            if (!line.isEmpty()) {
                lines.addLast(line);
            }
        }
        return cases;
    }

    private static List<Combination> prefer(List<Combination> cases, Predicate<Combination> wish) {
        List<Combination> wished = cases.stream().filter(wish).toList();
        return wished.isEmpty() ? cases : wished;
    }

    private static List<Combination> matching(List<Combination> cases, Pattern pattern) {
        List<Combination> matching = new ArrayList<>(cases);
        matching.removeIf(c -> !pattern.matcher(c.name()).find());
        return matching;
    }
}
