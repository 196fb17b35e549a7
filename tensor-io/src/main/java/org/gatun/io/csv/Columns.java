package org.gatun.io.csv;

import java.util.List;
import java.util.Map;
import org.gatun.tensor.Tensor;

/**
 * A table's content.
 *
 * @param names every column in order; those that are not keys of {@code text} are the columns of {@code values}
 */
public record Columns(
        Tensor values, List<String> names, Map<String, Tensor> text, boolean hasHeader, List<String> notes) {}
