package org.gatun.bench.programs;

import java.util.List;

/** The list of whole programs. */
public final class Programs {
    /** A JVM with the README's flags, from start to exit. */
    public static final String FRESH = "fresh";
    /** The same without the vector module. */
    public static final String SCALAR = "scalar";
    /** The steps alone, in a JVM that has repeated them. */
    public static final String WARM = "warm";

    private Programs() {}

    /** The name of a program that is timed in one of the ways above. */
    public static String id(WholeProgram program, String way) {
        return "programs/" + program.name() + "/" + way;
    }

    public static List<WholeProgram> all() {
        return List.of(
                new Jacobi2d(),
                new Heat3d(),
                new Fdtd2d(),
                new Life(),
                new Nbody(),
                new MonteCarlo(),
                new Kmeans(),
                new LinearRegression(),
                new LogisticRegression(),
                new FloydWarshall(),
                new PageRank(),
                new Mandelbrot(),
                new Haversine(),
                new Spectrogram(),
                new Transformer(),
                new Neighbours(),
                new Incomes(),
                new KernelSolver(),
                new CsvReport(),
                new ImageComponents());
    }
}
