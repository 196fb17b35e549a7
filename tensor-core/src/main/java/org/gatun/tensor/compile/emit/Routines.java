package org.gatun.tensor.compile.emit;

import java.lang.classfile.ClassBuilder;
import java.lang.classfile.ClassFile;
import java.lang.classfile.CodeBuilder;
import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDescs;
import java.lang.constant.MethodTypeDesc;
import java.lang.invoke.MethodHandles;
import java.util.List;
import java.util.function.Consumer;
import org.gatun.tensor.compile.ir.Node;
import org.gatun.tensor.compile.ir.Stage;

/** Defines generated loops as hidden classes, which are unloaded when nothing uses them. */
public final class Routines {
    private static final ClassDesc INT = ConstantDescs.CD_int;
    private static final MethodTypeDesc RUN = MethodTypeDesc.of(INT, ConstantDescs.CD_long.arrayType(), INT, INT);
    private static final MethodTypeDesc APPLY =
            MethodTypeDesc.of(ConstantDescs.CD_void, ConstantDescs.CD_Object.arrayType(), INT.arrayType(), INT);

    private Routines() {}

    /** Returns the loop that does one element at a time, to the end. */
    public static Routine scalar(Stage stage) {
        return define("Scalar", Routine.class, "run", RUN, code -> new LoopEmitter(stage, code).scalarLoop());
    }

    /** Returns the loop that does as many elements as fill whole vectors, from the first. */
    public static Routine vector(Stage stage) {
        return define("Vector", Routine.class, "run", RUN, code -> new LoopEmitter(stage, code).vectorLoop());
    }

    /** Returns whether the JIT has instructions for the stage's vectors. */
    public static boolean suitsTheProcessor(Stage stage) {
        return LoopEmitter.suitsTheProcessor(stage);
    }

    /**
     * Returns one loop for many nodes, whose registers are those of the {@code inputs} and then of the {@code outputs}.
     * An invariant input is read at element 0. The next state of a sequential fold is written one element ahead.
     */
    public static ArrayLoop fused(Stage stage, List<Node> inputs, List<Node> outputs) {
        return define("Fused", ArrayLoop.class, "apply", APPLY, new ArrayLoopEmitter(stage, inputs, outputs));
    }

    private static <T> T define(
            String name, Class<T> type, String method, MethodTypeDesc signature, Consumer<CodeBuilder> body) {
        // Classes rather than lambdas, each of which would take a millisecond to link on the way to a first result.
        Consumer<CodeBuilder> constructor = new Consumer<>() {
            @Override
            public void accept(CodeBuilder code) {
                code.aload(0)
                        .invokespecial(ConstantDescs.CD_Object, ConstantDescs.INIT_NAME, ConstantDescs.MTD_void)
                        .return_();
            }
        };
        byte[] classFile = ClassFile.of().build(ClassDesc.of(Routines.class.getPackageName(), name), new Consumer<>() {
            @Override
            public void accept(ClassBuilder loop) {
                loop.withFlags(ClassFile.ACC_FINAL).withInterfaceSymbols(ClassDesc.of(type.getName()));
                loop.withMethodBody(ConstantDescs.INIT_NAME, ConstantDescs.MTD_void, 0, constructor);
                loop.withMethodBody(method, signature, ClassFile.ACC_PUBLIC, body);
            }
        });
        try {
            Class<?> loop =
                    MethodHandles.lookup().defineHiddenClass(classFile, true).lookupClass();
            return type.cast(loop.getDeclaredConstructor().newInstance());
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("a generated loop could not be loaded", e);
        }
    }
}
