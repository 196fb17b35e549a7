package org.gatun.linalg.einsum;

/** A tree of pairwise contractions. */
sealed interface ContractionPlan {
    /** Returns the set of labels that this step's result has: those that the output or another operand needs. */
    long labels();

    /** Returns the multiply-adds of this step and of all that lead to it. */
    double cost();

    /** An operand, summed over the labels that it alone has. */
    record Operand(int index, long labels) implements ContractionPlan {
        @Override
        public double cost() {
            return 0;
        }
    }

    /** The contraction of two earlier results. */
    record Pair(ContractionPlan left, ContractionPlan right, long labels, double cost) implements ContractionPlan {}
}
