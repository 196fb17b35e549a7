package org.gatun.bench;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.UnaryOperator;
import org.gatun.tensor.Tensor;
import org.jspecify.annotations.Nullable;

/** One row of the benchmark: its data, Gatun's code, how results are compared, and the speed that it should reach. */
public final class Case {
    private final String name;
    private final String description;
    private final Map<Library, Double> targets = new EnumMap<>(Library.class);
    private List<Input> inputs = List.of();
    private Workload.@Nullable Factory gatun;
    private @Nullable Library host;
    private Agreement agreement = Agreement.EXACT;
    private @Nullable Traffic traffic;
    private @Nullable Shots shots;

    /** Sets up from the inputs, untimed, and returns the operation to time. */
    @FunctionalInterface
    public interface Setup {
        Callable<Tensor> prepare(List<Tensor> inputs) throws Exception;
    }

    /**
     * The calls made of a case that takes seconds.
     *
     * @param warmUps the calls before the timed ones
     * @param timed the calls whose median counts
     */
    public record Shots(int warmUps, int timed) {}

    /**
     * Starts a case.
     *
     * @param name an operation, and after a slash any variant, as in {@code add/16M}; variants share their twins
     * @param description the first column of the table
     */
    public Case(String name, String description) {
        this.name = name;
        this.description = description;
    }

    /** Starts a case that applies a function to one input. */
    public static Case unary(String name, String description, Input input, UnaryOperator<Tensor> function) {
        return new Case(name, description).inputs(input).gatun(in -> () -> function.apply(in.getFirst()));
    }

    public Case inputs(Input... given) {
        inputs = List.of(given);
        return this;
    }

    public List<Input> inputs() {
        return inputs;
    }

    /** Sets Gatun's code. Each timed call runs in a scope of its own, whose opening and closing are timed too. */
    public Case gatun(Setup setup) {
        gatun = operands -> Workload.inScope(setup.prepare(operands));
        return this;
    }

    public Optional<Workload.Factory> gatun() {
        return Optional.ofNullable(gatun);
    }

    /** Says that Gatun's code needs a peer's class path, and so is among that peer's {@link Twins}. */
    public Case hostedBy(Library peer) {
        host = peer;
        return this;
    }

    public Optional<Library> host() {
        return Optional.ofNullable(host);
    }

    /** Lets results differ by {@code absolute + relative * |expected|}. Without this they must be equal. */
    public Case tolerance(double relative, double absolute) {
        agreement = new Agreement(relative, absolute, agreement.summary());
        return this;
    }

    /** Compares a function of the results, for those that are not unique, such as random numbers. */
    public Case comparing(UnaryOperator<Tensor> summary) {
        agreement = new Agreement(agreement.relative(), agreement.absolute(), summary);
        return this;
    }

    public Agreement agreement() {
        return agreement;
    }

    /** Asks for at least {@code ratio} times a peer's speed. */
    public Case target(Library peer, double ratio) {
        targets.put(peer, ratio);
        return this;
    }

    public Map<Library, Double> targets() {
        return targets;
    }

    /** Marks a case whose limit is memory bandwidth. */
    public Case streams(Traffic.Loop loop, long bytes) {
        traffic = new Traffic(loop, bytes);
        return this;
    }

    public Optional<Traffic> traffic() {
        return Optional.ofNullable(traffic);
    }

    /** Times single calls instead of a loop. */
    public Case oneShot(int warmUps, int timed) {
        shots = new Shots(warmUps, timed);
        return this;
    }

    public Optional<Shots> shots() {
        return Optional.ofNullable(shots);
    }

    public String name() {
        return name;
    }

    public String description() {
        return description;
    }

    /** The name without its variant: the key of the case's twins. */
    public String operation() {
        return name.split("/", 2)[0];
    }
}
