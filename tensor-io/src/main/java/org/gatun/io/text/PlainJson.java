package org.gatun.io.text;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads the JSON that nearly all headers keep to: objects, arrays, strings without escapes and whole numbers without a
 * sign. Loading the full parser takes longer than reading most files, so that is left for other text, and for errors.
 */
final class PlainJson {
    private static final int DEEPEST = 8;

    /** So many digits cannot overflow a long. */
    private static final int MOST_DIGITS = 18;

    private final String text;
    private int at;

    private PlainJson(String text) {
        this.text = text;
    }

    /** Returns what {@link Json#parseObject} does, or null if the text is not one sound object of the plain kind. */
    static @Nullable Map<String, Object> parseObject(String text, int maxNesting) {
        PlainJson parser = new PlainJson(text);
        Map<String, Object> fields = parser.take('{') ? parser.object(Math.min(maxNesting, DEEPEST) - 1) : null;
        parser.skipSpaces();
        return parser.at == text.length() ? fields : null;
    }

    private @Nullable Object value(int levelsLeft) {
        if (take('{')) {
            return levelsLeft > 0 ? object(levelsLeft - 1) : null;
        } else if (take('[')) {
            return levelsLeft > 0 ? array(levelsLeft - 1) : null;
        }
        return take('"') ? string() : number();
    }

    private @Nullable Map<String, Object> object(int levelsLeft) {
        Map<String, Object> fields = new LinkedHashMap<>();
        while (!take('}')) {
            String name = (fields.isEmpty() || take(',')) && take('"') ? string() : null;
            Object value = name != null && take(':') ? value(levelsLeft) : null;
            if (name == null || value == null || fields.put(name, value) != null) {
                return null;
            }
        }
        return fields;
    }

    private @Nullable List<Object> array(int levelsLeft) {
        List<Object> items = new ArrayList<>();
        while (!take(']')) {
            Object item = items.isEmpty() || take(',') ? value(levelsLeft) : null;
            if (item == null) {
                return null;
            }
            items.add(item);
        }
        return items;
    }

    private @Nullable String string() {
        int start = at;
        while (next() >= ' ' && next() != '"' && next() != '\\') {
            at++;
        }
        return next() == '"' ? text.substring(start, at++) : null;
    }

    private @Nullable Long number() {
        int start = at;
        while (next() >= '0' && next() <= '9') {
            at++;
        }
        int digits = at - start;
        boolean plain = digits == 1 || (digits > 1 && digits <= MOST_DIGITS && text.charAt(start) != '0');
        return plain ? Long.valueOf(text.substring(start, at)) : null;
    }

    /** Consumes any spaces, and then a character if it is the expected one. */
    private boolean take(char expected) {
        skipSpaces();
        boolean found = next() == expected;
        at += found ? 1 : 0;
        return found;
    }

    private void skipSpaces() {
        while (next() == ' ' || next() == '\n' || next() == '\r' || next() == '\t') {
            at++;
        }
    }

    private char next() {
        return at < text.length() ? text.charAt(at) : '\0';
    }
}
