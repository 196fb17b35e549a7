package org.gatun.bench.startup;

/** The ways of starting a JVM that are timed. */
public enum Launch {
    EMPTY("Empty program, no flags"),
    EMPTY_WITH_FLAGS("Empty program, Gatun's flags"),
    FIRST_SUM("First `add` and `sum` of 1M floats"),
    FIRST_SUM_CACHED("The same with an AOT cache"),
    FIRST_SUM_SCALAR("The same without the vector module or a cache");

    private final String description;

    Launch(String description) {
        this.description = description;
    }

    public String description() {
        return description;
    }
}
