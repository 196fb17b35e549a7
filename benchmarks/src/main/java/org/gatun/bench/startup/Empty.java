package org.gatun.bench.startup;

/** The yardstick of start-up time. */
public final class Empty {
    private Empty() {}

    public static void main(String[] args) {}
}
