package org.gatun.bench.report;

import java.util.List;
import java.util.OptionalDouble;
import org.gatun.bench.Case;
import org.gatun.bench.Family;
import org.gatun.bench.Library;
import org.gatun.bench.Results;

/**
 * A case with its figures.
 *
 * @param family the case's family
 * @param subject the case
 * @param results where its figures are
 */
record Row(Family family, Case subject, Results results) {
    /** The rows of the cases that have a time for Gatun. */
    static List<Row> of(List<Family> families, Results results) {
        return families.stream()
                .flatMap(family -> family.cases().stream().map(subject -> new Row(family, subject, results)))
                .filter(row -> row.seconds(Library.GATUN).isPresent())
                .toList();
    }

    OptionalDouble figure(String key) {
        return results.number(family.id(subject), key);
    }

    OptionalDouble seconds(Library library) {
        return figure(library.name());
    }

    /** How many times as fast as {@code peer} Gatun is. */
    OptionalDouble ratio(Library peer) {
        return quotient(seconds(peer), seconds(Library.GATUN));
    }

    /** How many times as fast as the fastest peer Gatun is, in a new JVM or in the seasoned one. */
    OptionalDouble ratioToFastest(Library gatun) {
        OptionalDouble fastest = Library.peers().stream()
                .flatMapToDouble(peer -> seconds(peer).stream())
                .min();
        return quotient(fastest, seconds(gatun));
    }

    /** Gatun's bytes a second as a fraction of the native loop's. */
    OptionalDouble shareOfBandwidth() {
        return subject.traffic()
                .map(traffic -> quotient(
                        quotient(OptionalDouble.of((double) traffic.bytes()), seconds(Library.GATUN)),
                        figure(Results.BANDWIDTH)))
                .orElse(OptionalDouble.empty());
    }

    static OptionalDouble quotient(OptionalDouble dividend, OptionalDouble divisor) {
        return dividend.isPresent() && divisor.isPresent()
                ? OptionalDouble.of(dividend.getAsDouble() / divisor.getAsDouble())
                : OptionalDouble.empty();
    }
}
