package org.gatun.learn.autograd;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.gatun.tensor.Tensor;
import org.jspecify.annotations.Nullable;

/** One walk of a graph from its result to its parameters, on explicit queues so that depth costs no stack. */
final class BackwardPass {
    /** A variable with the gradient gathered so far and the number of its uses that have yet to add theirs. */
    private static final class Node {
        private final Variable variable;
        private final List<Node> inputs = new ArrayList<>(2);
        private int waitingFor;
        private @Nullable Tensor gradient;

        Node(Variable variable) {
            this.variable = variable;
        }

        void add(Tensor term) {
            // Never in place: rules pass their argument on, so one tensor may be the gradient of several variables.
            gradient = gradient == null ? term : gradient.add(term);
        }

        Tensor total() {
            return Objects.requireNonNull(gradient);
        }
    }

    private BackwardPass() {}

    static void run(Variable result, Tensor gradient) {
        if (!result.requiresGrad()) {
            throw new IllegalStateException("backward: this variable was not computed from a parameter;"
                    + " use Variable.parameter, outside Autograd.noGrad");
        }
        Node root = countUses(result);
        root.add(gradient);
        List<Node> parameters = propagate(root);
        // Fails now, before any buffer is written, if a parameter's scope has closed.
        parameters.forEach(node -> node.variable.requireLiveBuffer());
        parameters.forEach(node -> node.variable.accumulate(node.total()));
    }

    private static Node countUses(Variable result) {
        IdentityHashMap<Variable, Node> nodes = new IdentityHashMap<>();
        Node root = new Node(result);
        Deque<Node> unvisited = new ArrayDeque<>();
        unvisited.push(root);
        while (!unvisited.isEmpty()) {
            Node node = unvisited.pop();
            for (Edge edge : node.variable.edges) {
                Node input = nodes.computeIfAbsent(edge.input(), Node::new);
                node.inputs.add(input);
                if (input.waitingFor++ == 0) {
                    unvisited.push(input);
                }
            }
        }
        return root;
    }

    private static List<Node> propagate(Node root) {
        List<Node> parameters = new ArrayList<>();
        Deque<Node> ready = new ArrayDeque<>();
        ready.push(root);
        while (!ready.isEmpty()) {
            Node node = ready.pop();
            if (node.variable.isParameter()) {
                parameters.add(node);
            }
            List<Edge> edges = node.variable.edges;
            for (int i = 0; i < edges.size(); i++) {
                Edge edge = edges.get(i);
                Node input = node.inputs.get(i);
                edge.requireUnchanged();
                input.add(edge.gradientOfInput(node.total().asReadOnly()));
                if (--input.waitingFor == 0) {
                    ready.push(input);
                }
            }
        }
        return parameters;
    }
}
