package org.gatun.io.npy;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.gatun.io.TensorFormatException;
import org.gatun.io.bytes.Input;
import org.gatun.io.text.Excerpt;

/** Parses the Python literals of a {@code .npy} header into maps, lists, strings, longs and booleans. */
final class PythonLiteral {
    private static final char END = '\uffff';

    private final Input input;
    private final String text;
    private int at;

    private PythonLiteral(Input input, String text) {
        this.input = input;
        this.text = text;
    }

    static Object parse(Input input, String text) throws TensorFormatException {
        PythonLiteral parser = new PythonLiteral(input, text);
        Object value = parser.value(0);
        parser.next();
        if (parser.at < text.length()) {
            throw parser.expected("the end");
        }
        return value;
    }

    private Object value(int depth) throws TensorFormatException {
        if (accept("{")) {
            return dictionary(deeper(depth));
        } else if (accept("(")) {
            return sequence(")", deeper(depth));
        } else if (accept("[")) {
            return sequence("]", deeper(depth));
        } else if (accept("True")) {
            return true;
        } else if (accept("False")) {
            return false;
        }
        char first = next();
        return first == '-' || (first >= '0' && first <= '9') ? integer() : string();
    }

    private int deeper(int depth) throws TensorFormatException {
        if (depth >= input.options().maxNesting()) {
            throw input.error("the header nests deeper than the limit of " + depth
                    + " levels; if the file is sound, raise ReadOptions.withMaxNesting");
        }
        return depth + 1;
    }

    private Map<String, Object> dictionary(int depth) throws TensorFormatException {
        Map<String, Object> entries = new LinkedHashMap<>();
        while (!accept("}")) {
            String key = string();
            if (!accept(":")) {
                throw expected("':'");
            }
            if (entries.put(key, value(depth)) != null) {
                throw input.error("the header names " + Excerpt.of(key) + " twice; the file is damaged");
            }
            separator("}");
        }
        return entries;
    }

    private List<Object> sequence(String close, int depth) throws TensorFormatException {
        List<Object> items = new ArrayList<>();
        while (!accept(close)) {
            items.add(value(depth));
            separator(close);
        }
        return items;
    }

    private void separator(String close) throws TensorFormatException {
        if (!accept(",") && next() != close.charAt(0)) {
            throw expected("',' or '" + close + "'");
        }
    }

    private Long integer() throws TensorFormatException {
        int start = at++;
        while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
            at++;
        }
        try {
            long value = Long.parseLong(text, start, at, 10);
            accept("L"); // Python 2's long integers
            return value;
        } catch (NumberFormatException e) {
            at = start;
            throw expected("a 64-bit integer");
        }
    }

    private String string() throws TensorFormatException {
        accept("u"); // Python 2's Unicode strings
        char quote = next();
        if (quote != '\'' && quote != '"') {
            throw expected("a value");
        }
        int start = ++at;
        while (at < text.length() && text.charAt(at) != quote) {
            at += text.charAt(at) == '\\' ? 2 : 1;
        }
        if (at >= text.length()) {
            at = start;
            throw expected("a closed string");
        }
        return text.substring(start, at++);
    }

    private boolean accept(String token) {
        next();
        boolean found = text.startsWith(token, at);
        at += found ? token.length() : 0;
        return found;
    }

    private char next() {
        while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
            at++;
        }
        return at < text.length() ? text.charAt(at) : END;
    }

    private TensorFormatException expected(String what) {
        return input.error("the .npy header is damaged: expected " + what + " at " + Excerpt.of(text.substring(at)));
    }
}
