package org.gatun.tensor.kernel;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Spreads the start of a process over two cores. A second thread links machine code, and loads the classes that most
 * programs go on to need. No class
 * is initialised by being loaded here, so the two cannot deadlock.
 */
public final class Preloader extends Thread {
    // Packages, each followed by some of its classes. Nested classes are loaded with their host.
    static final List<String> INTERPRETER = List.of(
            "compile.interpret Interpreter Assembler Registers Instruction Primitive",
            "compile.loop Kernel Kernels JavaForms VectorForm ScalarForm Tiling FlatLoop ElementwiseLoop Loop",
            "compile.ir Stages Stage FoldShape",
            "kernel Split Pins Vectors",
            "compile.interpret DoubleTiles FloatTiles CastTiles SumInterpreter");
    static final List<String> MACHINE = List.of(
            "machine.x86 BasicBlock Operand Address Avx",
            "compile.x86 LoopWriter StreamRegisters Selector Lanes LaneArithmetic LaneAccess LaneCasts FoldWriter");
    static final List<String> COMMON = List.of(
            "threads Workers",
            "kernel Walker",
            "compile.loop Tiling TileOperand ReductionLoop FoldLoops TiledAxis",
            "op.reduce Summation StatisticTerm",
            "compile Reduce",
            "op.elementwise Arithmetic Cast Copies Comparison Transcendental FloatingPoint",
            "op.view View Reshape AxisViews",
            "kernel Overlap StridedCopy MachineCopy Elements");

    /** What only a program that goes on for a while is likely to need. */
    static final List<String> LATER = List.of(
            "op.elementwise Logic ConstantPower",
            "op.elementwise.math Exponential Logarithm Circular Angles Powers Division Polynomial FloatBits Twofold",
            "op.reduce Extremum Spread Exponentials Product Statistics",
            "compile.x86 NarrowForm NarrowSelector",
            "compile.ir RowBundle",
            "compile.loop PairGather SequenceLoop RunLoop",
            "kernel Transposer Tiles TileLoop Wrapping FusedMultiplyAdd",
            "op.create Ranges Spacing Patterns",
            "op.arrange Joining RowJoiner Roll Pad Repeats",
            "op.index Indexing Selection Subscript Gather Scatter MachineIndexer IndexLoopWriter Masks MaskBits",
            "op.keys AxisGroup KeyCodec KeyLoops Words",
            "op.search Extremes ExtremeScan MachineExtremes",
            "op.random Draws Distribution SplitMix",
            "op.sort Sorting ValueSorter Quicksort QuicksortChoice MachineSortLoops PartitionWriter NetworkWriter",
            "compile Trace Pass Symbol");

    /** A program that ends within so many milliseconds needs the second core for the JIT and for its loops. */
    private static final long SHORT_PROGRAM = 400;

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
                // Whoever needs the link or the classes gets them.
            }
        }
    }

    @Override
    public void run() {
        try {
            MachineCode.link();
            if (MachineCode.isReady()) {
                load(MACHINE);
            } else {
                Arena.ofConfined().close();
                load(INTERPRETER);
            }
            load(COMMON);
            Thread.sleep(SHORT_PROGRAM);
            // The JDK sets up its copies and its accesses of segments on first use, which takes it tens of
            // milliseconds.
            try (Scratch word = new Scratch(Long.BYTES)) {
                Raw.copy(MemorySegment.ofArray(new long[1]), 0, Raw.ALL, word.address(), Long.BYTES);
                Raw.setInt(word.address(), (int) Raw.getLong(word.address()));
            }

            load(LATER);
        } catch (ClassNotFoundException
                | InterruptedException
                | RuntimeException
                | LinkageError
                | OutOfMemoryError unavailable) {
            // The loader may be closed, or native access denied. Whoever needs either will say so.
        }
    }

    static void load(List<String> classes) throws ClassNotFoundException {
        String root = Preloader.class.getPackageName().replace("kernel", "");
        for (String line : classes) {
            String[] names = line.split(" ", -1);
            for (int i = 1; i < names.length; i++) {
                // Asking for the fields has the class verified.
                for (Class<?> member : Class.forName(
                                root + names[0] + "." + names[i], false, Preloader.class.getClassLoader())
                        .getNestMembers()) {
                    var _ = member.getFields();
                }
            }
        }
    }
}
