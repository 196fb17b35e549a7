package org.gatun.tensor.compile.emit;

import java.lang.classfile.ClassFile;
import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDescs;
import java.lang.constant.MethodTypeDesc;
import java.lang.invoke.MethodHandles;
import org.gatun.tensor.compile.ir.Stage;

/** Defines generated loops as hidden classes, which are unloaded when nothing uses them. */
final class Routines {
    private static final ClassDesc SUPERCLASS = ClassDesc.of(Routine.class.getName());
    private static final MethodTypeDesc RUN = MethodTypeDesc.of(
            ConstantDescs.CD_int, ConstantDescs.CD_long.arrayType(), ConstantDescs.CD_int, ConstantDescs.CD_int);

    private Routines() {}

    enum Form {
        /** One element at a time, to the end. */
        SCALAR,
        /** What the vector form of a fold does, one lane after another. */
        SCALAR_LANES,
        /** As many elements as fill whole vectors. */
        VECTOR
    }

    static Routine define(Stage stage, Form form) {
        byte[] classFile = ClassFile.of().build(ClassDesc.of(Routines.class.getPackageName(), form.name()), type -> {
            type.withFlags(ClassFile.ACC_FINAL).withSuperclass(SUPERCLASS);
            type.withMethodBody(
                    ConstantDescs.INIT_NAME,
                    ConstantDescs.MTD_void,
                    0,
                    code -> code.aload(0)
                            .invokespecial(SUPERCLASS, ConstantDescs.INIT_NAME, ConstantDescs.MTD_void)
                            .return_());
            type.withMethodBody("run", RUN, 0, code -> new LoopEmitter(stage, code).emit(form));
        });
        try {
            Class<?> loop =
                    MethodHandles.lookup().defineHiddenClass(classFile, true).lookupClass();
            return (Routine) loop.getDeclaredConstructor().newInstance();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("a generated loop could not be loaded", e);
        }
    }
}
