package org.gatun.bench;

import java.util.List;
import java.util.Locale;

/**
 * A group of cases. The family of a class {@code FooCases} is called {@code foo}; its twins are in
 * {@code python/cases/foo.py} and in a class {@code FooTwins} of each peer that has any.
 */
public interface Family {
    List<Case> cases();

    /** Whether these are core array operations, which the chart and the geometric mean cover. */
    default boolean isCore() {
        return false;
    }

    default String title() {
        return getClass().getSimpleName().replaceFirst("Cases$", "");
    }

    default String name() {
        return title().toLowerCase(Locale.ROOT);
    }

    /** The name of a case among those of all families, such as {@code elementwise/add/16M}. */
    default String id(Case member) {
        return name() + "/" + member.name();
    }
}
