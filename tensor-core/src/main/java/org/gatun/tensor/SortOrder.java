package org.gatun.tensor;

/** The direction of a sort. Equal elements keep their order in both. */
public enum SortOrder {
    /** Smallest first, and NaN last. */
    ASCENDING,
    /** NaN first, then largest first. */
    DESCENDING
}
