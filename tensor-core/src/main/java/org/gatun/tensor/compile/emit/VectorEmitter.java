package org.gatun.tensor.compile.emit;

import java.lang.classfile.Label;
import java.lang.classfile.TypeKind;
import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDescs;
import java.lang.constant.MethodTypeDesc;
import java.nio.ByteOrder;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import org.gatun.tensor.compile.ir.Body;
import org.gatun.tensor.compile.ir.Cell;
import org.gatun.tensor.compile.ir.Kind;
import org.gatun.tensor.compile.ir.Node;
import org.gatun.tensor.compile.ir.Prim;

/** Nodes as direct Vector API calls with constant operators. All vectors of a loop have the same number of lanes. */
final class VectorEmitter extends NodeEmitter {
    private static final String PACKAGE = "jdk.incubator.vector";
    private static final ClassDesc VECTOR = ClassDesc.of(PACKAGE, "Vector");
    private static final ClassDesc MASK = ClassDesc.of(PACKAGE, "VectorMask");
    private static final ClassDesc SPECIES = ClassDesc.of(PACKAGE, "VectorSpecies");
    private static final ClassDesc OPERATORS = ClassDesc.of(PACKAGE, "VectorOperators");
    private static final ClassDesc BYTE_ORDER = ClassDesc.of("java.nio.ByteOrder");

    /** The narrowest vector that the API has. */
    private static final int MIN_BYTES = 8;

    private final int lanes;
    private final ScalarEmitter scalar;

    /** The locals that are set before the loop, whose class the JIT forgets at its head. */
    private final Set<Local> inexact = new HashSet<>();

    VectorEmitter(ScalarEmitter scalar, int lanes) {
        super(scalar.code, scalar.addresses, scalar.index);
        this.scalar = scalar;
        this.lanes = lanes;
    }

    private static String elementName(Cell cell) {
        return switch (cell) {
            case I8 -> "Byte";
            case I16 -> "Short";
            case I32 -> "Int";
            case I64 -> "Long";
            case F32, REAL32, IMAG32 -> "Float";
            case F64, REAL64, IMAG64 -> "Double";
        };
    }

    private static ClassDesc type(Cell cell) {
        return ClassDesc.of(PACKAGE, elementName(cell) + "Vector");
    }

    private static ClassDesc type(Kind kind) {
        return type(Cell.of(kind));
    }

    private void pushSpecies(Cell cell) {
        code.getstatic(type(cell), "SPECIES_" + 8 * Math.max(MIN_BYTES, cell.bytes * lanes), SPECIES);
    }

    private ClassDesc pushOperator(String name, String sort) {
        ClassDesc type = OPERATORS.nested(sort);
        code.getstatic(OPERATORS, name, type);
        return type;
    }

    private void pushOrder() {
        code.getstatic(BYTE_ORDER, ByteOrder.nativeOrder().toString(), BYTE_ORDER);
    }

    private void invoke(ClassDesc owner, String method, ClassDesc result, ClassDesc... parameters) {
        code.invokevirtual(owner, method, MethodTypeDesc.of(result, parameters));
    }

    @Override
    TypeKind typeKind(Kind kind) {
        return TypeKind.REFERENCE;
    }

    /**
     * Casts the vector or mask on the stack to its own class, which the API hides. The JIT then inlines the calls on it
     * whatever it has profiled; where it has to guess, it may make an object of each vector.
     */
    private void exact(Cell lanes, boolean mask) {
        pushSpecies(lanes);
        code.invokeinterface(SPECIES, mask ? "maskType" : "vectorType", MethodTypeDesc.of(ConstantDescs.CD_Class));

        code.swap();
        invoke(ConstantDescs.CD_Class, "cast", ConstantDescs.CD_Object, ConstantDescs.CD_Object);
        code.checkcast(mask ? MASK : type(lanes));
    }

    @Override
    void push(Local local) {
        super.push(local);
        if (inexact.contains(local)) {
            exact(Cell.of(local.lanes()), local.kind() == Kind.MASK);
        }
    }

    /** Returns a vector with a scalar in every lane. */
    Local broadcast(Local value) {
        Kind kind = Cell.of(value.kind()).kind;
        pushSpecies(Cell.of(kind));
        scalar.push(value);
        code.invokestatic(type(kind), "broadcast", MethodTypeDesc.of(type(kind), SPECIES, ScalarEmitter.type(kind)));
        exact(Cell.of(kind), false);
        if (value.kind() == Kind.MASK) {
            ClassDesc comparison = pushOperator("NE", "Comparison");
            code.iconst_0();
            invoke(type(kind), "compare", MASK, comparison, ConstantDescs.CD_int);
        }
        Local local = save(value.kind(), kind);
        inexact.add(local);
        return local;
    }

    /** Returns one lane as a scalar. */
    Local lane(Local vector, int lane) {
        push(vector);
        code.loadConstant(lane);
        invoke(type(vector.kind()), "lane", ScalarEmitter.type(vector.kind()), ConstantDescs.CD_int);
        return scalar.save(vector.kind(), vector.kind());
    }

    @Override
    Kind compute(Node node, Local[] args, int ahead) {
        Kind kind = node.kind;
        ClassDesc type = type(kind);
        switch (node.prim) {
            case LOAD -> load((int) node.number, node.cell(), ahead);
            case POSITION -> {
                pushSpecies(Cell.I32);
                code.iload(index).loadConstant(ahead).iadd();
                code.invokestatic(type, "broadcast", MethodTypeDesc.of(type, SPECIES, ConstantDescs.CD_int));
                exact(Cell.I32, false);
                code.iconst_1();
                invoke(type, "addIndex", type, ConstantDescs.CD_int);
            }
            case EQ, NE, LT, LE -> {
                push(args[0]);
                ClassDesc comparison = pushOperator(node.prim.name(), "Comparison");
                push(args[1]);
                invoke(type(args[0].kind()), "compare", MASK, comparison, VECTOR);
                return args[0].kind();
            }
            case NOT -> {
                push(args[0]);
                invoke(MASK, "not", MASK);
                exact(Cell.of(args[0].lanes()), true);
                return args[0].lanes();
            }
            case AND, OR, XOR -> {
                if (kind == Kind.MASK) {
                    push(args[0]);
                    pushMask(args[1], args[0].lanes());
                    invoke(MASK, node.prim.name().toLowerCase(Locale.ROOT), MASK, MASK);
                    return args[0].lanes();
                }
                lanewise(node.prim.name(), true, args);
            }
            case ADD, MUL, MIN, MAX -> lanewise(node.prim.name(), true, args);
            case SUB, DIV, NEG, ABS, SQRT, FMA -> lanewise(node.prim.name(), false, args);
            case SHL -> shift("LSHL", node, args);
            case SHR -> shift("ASHR", node, args);
            case USHR -> shift("LSHR", node, args);
            case SELECT -> {
                push(args[2]);
                push(args[1]);
                pushMask(args[0], kind);
                invoke(type, "blend", type, VECTOR, MASK);
            }
            case FALLBACK -> {
                Label usual = code.newLabel();
                push(args[0]);
                invoke(MASK, "anyTrue", ConstantDescs.CD_boolean);
                code.ifeq(usual).iload(index).ireturn().labelBinding(usual);
                push(args[1]);
            }
            case CONVERT -> {
                push(args[0]);
                convert(Cell.of(args[0].kind()), Cell.of(kind));
            }
            case REINTERPRET -> {
                push(args[0]);
                invoke(VECTOR, "reinterpretAs" + elementName(Cell.of(kind)) + "s", type);
                exact(Cell.of(kind), false);
            }
            case CONSTANT, PARAMETER, LOAD_ONCE, STATE, OTHER_STATE, CALL ->
                throw new IllegalStateException(node.prim + " has no vector form");
        }
        return kind;
    }

    private void pushMask(Local mask, Kind target) {
        push(mask);
        if (mask.lanes() != target) {
            pushSpecies(Cell.of(target));
            invoke(MASK, "cast", MASK, SPECIES);
            exact(Cell.of(target), true);
        }
    }

    private void lanewise(String operator, boolean associative, Local[] args) {
        String sort = args.length == 1 ? "Unary" : args.length == 2 ? "Binary" : "Ternary";
        ClassDesc[] parameters = new ClassDesc[args.length];
        push(args[0]);
        pushOperator(operator, associative ? "Associative" : sort);
        parameters[0] = OPERATORS.nested(sort);
        for (int i = 1; i < args.length; i++) {
            push(args[i]);
            parameters[i] = VECTOR;
        }
        invoke(type(args[0].kind()), "lanewise", type(args[0].kind()), parameters);
    }

    private void shift(String operator, Node node, Local[] args) {
        if (node.arg(1).prim != Prim.CONSTANT) {
            lanewise(operator, false, args);
            return;
        }
        push(args[0]);
        ClassDesc binary = pushOperator(operator, "Binary");
        code.loadConstant((int) node.arg(1).number).conversion(TypeKind.INT, ScalarEmitter.primitive(node.kind));
        invoke(type(node.kind), "lanewise", type(node.kind), binary, ScalarEmitter.type(node.kind));
    }

    private void convert(Cell from, Cell to) {
        ClassDesc conversion =
                pushOperator(elementName(from).charAt(0) + "2" + elementName(to).charAt(0), "Conversion");
        pushSpecies(to);
        code.iconst_0();
        invoke(VECTOR, "convertShape", VECTOR, conversion, SPECIES, ConstantDescs.CD_int);
        exact(to, false);
    }

    private void load(int slot, Cell cell, int ahead) {
        pushSpecies(cell);
        pushAll();
        pushElementAddress(slot, cell, ahead);
        pushOrder();
        code.invokestatic(
                type(cell),
                "fromMemorySegment",
                MethodTypeDesc.of(type(cell), SPECIES, SEGMENT, ConstantDescs.CD_long, BYTE_ORDER));
        exact(cell, false);
        if (cell.bytes < Integer.BYTES) {
            convert(cell, Cell.I32);
        }
    }

    @Override
    void store(Body.Store store, Local value) {
        Cell cell = store.cell();
        if (lanes * cell.bytes < MIN_BYTES) {
            // No vector is this narrow, so the packed lanes leave as one scalar.
            Cell packed = lanes * cell.bytes == Integer.BYTES ? Cell.I32 : Cell.I16;
            scalar.begin(packed);
            pushElementAddress(store.slot(), cell, 0);
            push(value);
            convert(Cell.I32, cell);
            invoke(VECTOR, "reinterpretAsInts", type(Cell.I32));
            code.iconst_0();
            invoke(type(Cell.I32), "lane", ConstantDescs.CD_int, ConstantDescs.CD_int);
            scalar.set(packed);
            return;
        }
        push(value);
        if (cell.bytes < Integer.BYTES) {
            convert(Cell.I32, cell);
        }
        pushAll();
        pushElementAddress(store.slot(), cell, 0);
        pushOrder();
        invoke(type(cell), "intoMemorySegment", ConstantDescs.CD_void, SEGMENT, ConstantDescs.CD_long, BYTE_ORDER);
    }
}
