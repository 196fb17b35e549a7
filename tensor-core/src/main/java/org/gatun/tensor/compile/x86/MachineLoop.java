package org.gatun.tensor.compile.x86;

import org.gatun.tensor.compile.ir.Node;
import org.gatun.tensor.compile.ir.Prim;
import org.gatun.tensor.compile.ir.Stage;
import org.gatun.tensor.kernel.MachineCode;
import org.gatun.tensor.machine.x86.CodeWriter;
import org.jspecify.annotations.Nullable;

/** A stage as machine code. It gives the bits that the other forms give. */
public final class MachineLoop {
    /** The JVM promises native code several times this much stack. */
    private static final int MOST_STACK = 16 << 10;

    private final MachineCode code;

    private MachineLoop(MachineCode code) {
        this.code = code;
    }

    /** Returns whether there are instructions for all of the stage's nodes. */
    public static boolean supports(Stage stage) {
        for (Node node : stage.body().perElement()) {
            if (node.prim == Prim.CALL || (node.prim == Prim.DIV && !node.kind.isFloat())) {
                return false;
            }
        }
        return true;
    }

    /** Returns the loop of a stage that is supported, on vectors up to so wide, or null if there is no room for it. */
    public static @Nullable MachineLoop of(Stage stage, int vectorBytes) {
        // A fold waits for memory however wide its vectors are.
        CodeWriter writer = new CodeWriter(stage.body().fold() == null ? vectorBytes : CodeWriter.YMM);
        new LoopWriter(stage, writer).write();
        MachineCode code = writer.frameSize() > MOST_STACK ? null : MachineCode.of(writer.finish());
        return code == null ? null : new MachineLoop(code);
    }

    /** Processes the elements from {@code from} up to {@code count}, or short of one that falls back. Returns how far it got. */
    public int run(long[] args, int from, int count) {
        return (int) Math.min(count, code.call(args, from, count, 1, 0, 0, 0, 0));
    }

    /** Processes rows. Between two, each address in {@code args} moves on by what is {@code pitches} slots after it. */
    public void runRows(long[] args, int pitches, int rows, int count) {
        code.call(args, 0, count, rows, pitches, 0, 0, 0);
    }
}
