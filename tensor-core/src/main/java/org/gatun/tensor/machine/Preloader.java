package org.gatun.tensor.machine;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Loads the classes of a first result on a second core, which would otherwise idle. It works from the far end of the
 * way, so as not to wait for the caller, and initialises none of Gatun's classes, so that the two cannot deadlock.
 */
public final class Preloader extends Thread {
    /** Packages, each followed by some of its classes. */
    static final List<String> CLASSES = List.of(
            "compile.interpret Interpreter Assembler Registers Instruction Instruction$Action Primitive",
            "compile.loop Kernel Kernels VectorForm ScalarForm Tiling FlatLoop ElementwiseLoop Loop",
            "compile.ir Stages Stages$Group Stages$Copier Stage FoldShape",
            "kernel Split Pins Vectors VectorChoice$Policy Walker Walker$Axis",
            "op.elementwise Arithmetic",
            "compile.interpret DoubleTiles FloatTiles CastTiles SumInterpreter",
            "compile.loop ReductionLoop FoldLoops TileOperand TiledAxis Tiling$Runner",
            "op.reduce Summation StatisticTerm",
            "compile Reduce",
            "compile.ir Body$Fold Body$Order",
            "threads Workers Workers$Job Workers$Worker");

    private static final AtomicInteger STARTS = new AtomicInteger();

    private Preloader() {
        super(null, null, "gatun-preloader", 0, false);
        setDaemon(true);
        setContextClassLoader(null);
    }

    /** Starts the thread, the first time and if there is a core for it. */
    public static void begin() {
        if (STARTS.getAndIncrement() == 0 && Runtime.getRuntime().availableProcessors() > 1) {
            try {
                new Preloader().start();
            } catch (OutOfMemoryError noThreads) {
                // The classes load when they are needed.
            }
        }
    }

    @Override
    public void run() {
        try {
            Arena.ofConfined().close();
            MemorySegment word = MemorySegment.ofArray(new long[1]);
            word.set(ValueLayout.JAVA_INT_UNALIGNED, 0, word.get(ValueLayout.JAVA_INT_UNALIGNED, 0));
            word.set(ValueLayout.JAVA_LONG_UNALIGNED, 0, word.get(ValueLayout.JAVA_LONG_UNALIGNED, 0));
            load();
        } catch (ClassNotFoundException | LinkageError | OutOfMemoryError unavailable) {
            // The loader may be closed, or the classes renamed by a packager. Whoever needs one will say so.
        }
    }

    static void load() throws ClassNotFoundException {
        String root = Preloader.class.getPackageName().replace("machine", "");
        for (String line : CLASSES) {
            String[] names = line.split(" ", -1);
            for (int i = 1; i < names.length; i++) {
                // Asking for the fields has the class verified.
                var _ = Class.forName(root + names[0] + "." + names[i], false, Preloader.class.getClassLoader())
                        .getFields();
            }
        }
    }
}
