package org.gatun.tensor.compile.emit;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.classfile.Opcode;
import java.lang.classfile.TypeKind;
import java.lang.classfile.instruction.OperatorInstruction;
import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDescs;
import java.lang.constant.MethodTypeDesc;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import org.gatun.tensor.compile.ir.Body;
import org.gatun.tensor.compile.ir.Cell;
import org.gatun.tensor.compile.ir.Kind;
import org.gatun.tensor.compile.ir.Node;
import org.gatun.tensor.compile.ir.Prim;

/** Nodes as plain Java arithmetic; a mask is an int that is 0 or 1. The reference that vector loops must equal. */
final class ScalarEmitter extends NodeEmitter {
    private static final ClassDesc MATH = ClassDesc.of("java.lang.Math");
    private static final ClassDesc VALUE_LAYOUT = ClassDesc.of("java.lang.foreign.ValueLayout");

    ScalarEmitter(CodeBuilder code, Map<Integer, Integer> addresses, int index) {
        super(code, addresses, index);
    }

    static TypeKind primitive(Kind kind) {
        return switch (kind) {
            case MASK, I32 -> TypeKind.INT;
            case I64 -> TypeKind.LONG;
            case F32 -> TypeKind.FLOAT;
            case F64 -> TypeKind.DOUBLE;
        };
    }

    static ClassDesc type(Kind kind) {
        return primitive(kind).upperBound();
    }

    @Override
    TypeKind typeKind(Kind kind) {
        return primitive(kind);
    }

    @Override
    Kind compute(Node node, Local[] args, int ahead) {
        if (node.prim == Prim.SELECT || node.prim == Prim.FALLBACK) {
            select(node, args);
            return node.kind;
        }
        for (Local arg : args) {
            push(arg);
        }
        Kind kind = node.kind;
        switch (node.prim) {
            case CONSTANT -> constant(kind, node.number);
            case PARAMETER ->
                code.aload(LoopEmitter.ARGS).loadConstant((int) node.number).laload();
            case POSITION -> code.iload(index).loadConstant(ahead).iadd();
            case LOAD -> {
                begin(node.cell());
                pushElementAddress((int) node.number, node.cell(), ahead);
                get(node.cell());
            }
            case LOAD_ONCE -> loadOnce((int) node.number, node.cell());
            case ADD, SUB, MUL, DIV, NEG, AND, OR, XOR -> arithmetic(kind, node.prim.name());
            case SHL, SHR, USHR -> {
                code.conversion(primitive(kind), TypeKind.INT);
                arithmetic(kind, node.prim.name());
            }
            case NOT -> code.iconst_1().ixor();
            case SQRT -> {
                code.conversion(primitive(kind), TypeKind.DOUBLE);
                code.invokestatic(MATH, "sqrt", MethodTypeDesc.of(ConstantDescs.CD_double, ConstantDescs.CD_double));
                code.conversion(TypeKind.DOUBLE, primitive(kind));
            }
            case FMA, ABS, MIN, MAX -> call(MATH, node.prim.name().toLowerCase(Locale.ROOT), kind, args);
            case EQ -> compare(args[0].kind(), Opcode.IFEQ, Opcode.IF_ICMPEQ);
            case NE -> compare(args[0].kind(), Opcode.IFNE, Opcode.IF_ICMPNE);
            case LT -> compare(args[0].kind(), Opcode.IFLT, Opcode.IF_ICMPLT);
            case LE -> compare(args[0].kind(), Opcode.IFLE, Opcode.IF_ICMPLE);
            case CONVERT -> code.conversion(primitive(args[0].kind()), primitive(kind));
            case REINTERPRET -> reinterpret(kind, args);
            case CALL -> call(node, kind, args);
            case SELECT, FALLBACK, STATE, OTHER_STATE ->
                throw new IllegalStateException(node.prim + " has no value here");
        }
        return kind;
    }

    private void constant(Kind kind, long bits) {
        switch (kind) {
            case MASK, I32 -> code.loadConstant((int) bits);
            case I64 -> code.loadConstant(bits);
            case F32 -> code.loadConstant(Float.intBitsToFloat((int) bits));
            case F64 -> code.loadConstant(Double.longBitsToDouble(bits));
        }
    }

    private void arithmetic(Kind kind, String operation) {
        String prefix = primitive(kind).name().substring(0, 1);
        code.with(OperatorInstruction.of(Opcode.valueOf(prefix + operation)));
    }

    private void call(ClassDesc owner, String method, Kind result, Local[] args) {
        ClassDesc[] types = new ClassDesc[args.length];
        for (int i = 0; i < args.length; i++) {
            types[i] = type(args[i].kind());
        }
        code.invokestatic(owner, method, MethodTypeDesc.of(type(result), types));
    }

    private void reinterpret(Kind kind, Local[] args) {
        switch (kind) {
            case F32 -> call(ConstantDescs.CD_Float, "intBitsToFloat", kind, args);
            case F64 -> call(ConstantDescs.CD_Double, "longBitsToDouble", kind, args);
            case I64 -> call(ConstantDescs.CD_Double, "doubleToRawLongBits", kind, args);
            case I32, MASK -> call(ConstantDescs.CD_Float, "floatToRawIntBits", kind, args);
        }
    }

    private void compare(Kind kind, Opcode againstZero, Opcode ofInts) {
        // The g forms make NaN compare as greater, which is false for all of ==, < and <=.
        switch (kind) {
            case I64 -> code.lcmp();
            case F32 -> code.fcmpg();
            case F64 -> code.dcmpg();
            case I32, MASK -> {}
        }
        Label yes = code.newLabel();
        Label end = code.newLabel();
        code.branch(kind == Kind.I32 ? ofInts : againstZero, yes).iconst_0().goto_(end);
        code.labelBinding(yes).iconst_1().labelBinding(end);
    }

    private void select(Node node, Local[] args) {
        Label no = code.newLabel();
        Label end = code.newLabel();
        push(args[0]);
        code.ifeq(no);
        if (node.prim == Prim.SELECT) {
            push(args[1]);
        } else {
            Local[] operands = Arrays.copyOfRange(args, 2, args.length);
            for (int i = 0; i < operands.length; i++) {
                Kind wide = operands[i].kind().widened();
                push(operands[i]);
                code.conversion(primitive(operands[i].kind()), primitive(wide));
                operands[i] = new Local(operands[i].slot(), wide, wide);
            }
            call(node, node.kind.widened(), operands);
            code.conversion(primitive(node.kind.widened()), primitive(node.kind));
        }
        code.goto_(end).labelBinding(no);
        push(args[node.prim == Prim.SELECT ? 2 : 1]);
        code.labelBinding(end);
    }

    private void call(Node node, Kind result, Local[] args) {
        int split = node.name.indexOf('#');
        call(ClassDesc.of(node.name.substring(0, split)), node.name.substring(split + 1), result, args);
    }

    /** Leaves the one element at a slot's address on the stack. */
    void loadOnce(int slot, Cell cell) {
        begin(cell);
        pushAddress(slot, cell);
        get(cell);
    }

    void storeOnce(int slot, Local value) {
        Cell cell = Cell.of(value.kind());
        begin(cell);
        pushAddress(slot, cell);
        push(value);
        set(cell);
    }

    @Override
    void store(Body.Store store, Local value) {
        begin(store.cell());
        pushElementAddress(store.slot(), store.cell(), 0);
        push(value);
        set(store.cell());
    }

    private static TypeKind stored(Cell cell) {
        return cell.bytes == 1 ? TypeKind.BYTE : cell.bytes == 2 ? TypeKind.SHORT : primitive(cell.kind);
    }

    private static ClassDesc layout(Cell cell) {
        String name = stored(cell).name();
        return VALUE_LAYOUT.nested("Of" + name.charAt(0) + name.substring(1).toLowerCase(Locale.ROOT));
    }

    /** Pushes what comes before the address in an access. The JIT always inlines these calls, unlike Raw's. */
    void begin(Cell cell) {
        pushAll();
        code.getstatic(
                VALUE_LAYOUT, "JAVA_" + stored(cell).name() + (cell.bytes == 1 ? "" : "_UNALIGNED"), layout(cell));
    }

    private void get(Cell cell) {
        code.invokeinterface(
                SEGMENT, "get", MethodTypeDesc.of(stored(cell).upperBound(), layout(cell), ConstantDescs.CD_long));
    }

    /** Ends an access that {@link #begin} started, with the address and the value on the stack. */
    void set(Cell cell) {
        code.conversion(primitive(cell.kind), stored(cell));
        code.invokeinterface(
                SEGMENT,
                "set",
                MethodTypeDesc.of(
                        ConstantDescs.CD_void,
                        layout(cell),
                        ConstantDescs.CD_long,
                        stored(cell).upperBound()));
    }
}
