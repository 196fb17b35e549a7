package org.gatun.tensor.compile.emit;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.classfile.TypeKind;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.gatun.tensor.compile.ir.Body;
import org.gatun.tensor.compile.ir.Node;
import org.gatun.tensor.compile.ir.Stage;

/** Writes the body of {@link ArrayLoop#apply} for {@link Routines#fused}. */
record ArrayLoopEmitter(Stage stage, List<Node> inputs, List<Node> outputs) implements Consumer<CodeBuilder> {
    private static final int REGISTERS = 1;
    private static final int AT = 2;
    private static final int COUNT = 3;

    @Override
    public void accept(CodeBuilder code) {
        int index = code.allocateLocal(TypeKind.INT);
        ScalarEmitter scalar = new ScalarEmitter(code, Map.of(), index);
        int[] arrays = new int[inputs.size() + outputs.size()];
        for (int i = 0; i < arrays.length; i++) {
            Node node = i < inputs.size() ? inputs.get(i) : outputs.get(i - inputs.size());
            arrays[i] = code.allocateLocal(TypeKind.REFERENCE);
            code.aload(REGISTERS).aload(AT).loadConstant(i).iaload().aaload();
            code.checkcast(ScalarEmitter.type(node.kind).arrayType()).astore(arrays[i]);
        }
        code.iconst_0().istore(index);
        Map<Node, NodeEmitter.Local> values = new HashMap<>();
        compute(scalar, arrays, values, true);
        Label top = code.newBoundLabel();
        Label end = code.newLabel();
        code.iload(index).iload(COUNT).if_icmpge(end);
        compute(scalar, arrays, values, false);
        Body.Fold fold = stage.body().fold();
        for (int i = 0; i < outputs.size(); i++) {
            code.aload(arrays[inputs.size() + i]).iload(index);
            if (fold != null && fold.order() == Body.Order.SEQUENTIAL) {
                code.iconst_1().iadd();
            }
            scalar.push(NodeEmitter.valueOf(outputs.get(i), values));
            code.arrayStore(scalar.typeKind(outputs.get(i).kind));
        }
        code.iinc(index, 1).goto_(top).labelBinding(end).return_();
    }

    /** Reads and computes either the invariant nodes or the others. */
    private void compute(ScalarEmitter scalar, int[] arrays, Map<Node, NodeEmitter.Local> values, boolean invariant) {
        for (Node node : stage.body().needed(outputs)) {
            if (stage.invariant().get(node.id) == invariant) {
                int input = inputs.indexOf(node);
                if (input < 0) {
                    scalar.evaluate(List.of(node), values, 0);
                } else {
                    scalar.code.aload(arrays[input]).iload(scalar.index).arrayLoad(scalar.typeKind(node.kind));
                    values.put(node, scalar.save(node.kind, node.kind));
                }
            }
        }
    }
}
