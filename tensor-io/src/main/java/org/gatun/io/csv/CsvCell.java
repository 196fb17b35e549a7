package org.gatun.io.csv;

import java.util.Set;
import org.gatun.io.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * A cell, and what it looks like before the file's number style is known.
 *
 * @param text the cell without the spaces around it
 */
record CsvCell(String raw, String text, boolean quoted, Form form) {
    static final CsvCell EMPTY = new CsvCell("", "", false, Form.MISSING);

    enum Form {
        MISSING,
        WORD,
        WHOLE,
        /** With a decimal point or an exponent. */
        POINT,
        COMMA,
        /** A number only if its digits are grouped: {@code 1,234.5} or {@code 3 750}, but not {@code 1,234}. */
        GROUPED,
        NON_FINITE,
        COMPLEX
    }

    static CsvCell of(String raw, boolean quoted, Set<String> missing) {
        String text = trim(raw);
        return new CsvCell(raw, text, quoted, missing.contains(text) ? Form.MISSING : form(text));
    }

    static Form form(String text) {
        char first = text.isEmpty() ? 'x' : text.charAt(0);
        if (Character.isLetter(first) && "nNiI".indexOf(first) < 0) {
            return Form.WORD;
        }
        String plain = plain(text);
        boolean comma = plain.indexOf(',') >= 0;
        if (!Double.isNaN(Numbers.parse(plain, comma ? ',' : '.'))) {
            return comma
                    ? Form.COMMA
                    : isDigits(plain, first <= '9' && first >= '0' ? 0 : 1) && first != '.' ? Form.WHOLE : Form.POINT;
        } else if (separator(plain) != 0) {
            return isAddress(plain) ? Form.WORD : Form.GROUPED;
        } else if (plain.length() <= "-infinity".length() && Numbers.nonFinite(plain) != null) {
            return Form.NON_FINITE;
        }
        return complexParts(plain) != null ? Form.COMPLEX : Form.WORD;
    }

    /** Says whether grouped digits are more likely a network address, such as {@code 192.168.100.200}. */
    private static boolean isAddress(String plain) {
        return plain.indexOf('.') == plain.length() - 12
                && plain.matches("\\d++(\\.([01]\\d\\d|2[0-4]\\d|25[0-5])){3}");
    }

    static boolean isNumber(String text) {
        return form(text) != Form.WORD;
    }

    boolean isNumber() {
        return form != Form.MISSING && form != Form.WORD;
    }

    boolean isWord() {
        return form == Form.WORD;
    }

    boolean isEmpty() {
        return text.isEmpty();
    }

    /** Says whether a quote stands inside an unquoted cell, where it may well open or close a cell of its own. */
    boolean holdsQuotedCell() {
        return !quoted && text.indexOf('"') != text.lastIndexOf('"');
    }

    /** Returns the value of a number with one mark at most, else NaN. */
    double value() {
        return Numbers.parse(plain(text), form == Form.COMMA ? ',' : '.');
    }

    /** Says whether there are digits from an index on, and nothing else. */
    static boolean isDigits(String text, int from) {
        return from < text.length() && afterDigits(text, from) == text.length();
    }

    private static int afterDigits(String text, int from) {
        int at = from;
        while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
            at++;
        }
        return at;
    }

    /** Returns the character that may group a number's digits in threes, before perhaps a fraction, or 0. */
    static char separator(String plain) {
        int start = plain.startsWith("-") || plain.startsWith("+") ? 1 : 0;
        int at = afterDigits(plain, start);
        if (at == start || at > start + 3 || at == plain.length() || plain.charAt(start) == '0') {
            return 0;
        }
        char separator = plain.charAt(at);
        while (at < plain.length() && plain.charAt(at) == separator) {
            if (afterDigits(plain, at + 1) != at + 4) {
                return 0;
            }
            at += 4;
        }
        boolean ends = at == plain.length() || (".,".indexOf(plain.charAt(at)) >= 0 && isDigits(plain, at + 1));
        return ends && ".,' ".indexOf(separator) >= 0 ? separator : 0;
    }

    /** Says whether a grouped number starts with three digits, so that it looks like a list of numbers as well. */
    boolean hasEqualGroups() {
        return afterDigits(text, 0) == 3;
    }

    /** Returns the two parts of {@code (1+2j)}, {@code 1+2i} or {@code 2j}, as NumPy, R and Python write, else null. */
    static String @Nullable [] complexParts(String plain) {
        String bare = plain.startsWith("(") && plain.endsWith(")") ? plain.substring(1, plain.length() - 1) : plain;
        if (!bare.endsWith("j") && !bare.endsWith("i")) {
            return null;
        }
        String sum = bare.substring(0, bare.length() - 1).replace("+-", "-");
        int sign = sum.length() - 1;
        while (sign > 0 && ("+-".indexOf(sum.charAt(sign)) < 0 || "eE".indexOf(sum.charAt(sign - 1)) >= 0)) {
            sign--;
        }
        String[] parts = {sign > 0 ? sum.substring(0, sign).strip() : "0", sum.substring(Math.max(0, sign))};
        return (sign > 0 || bare.endsWith("j")) && isReal(parts[0]) && isReal(parts[1]) ? parts : null;
    }

    private static boolean isReal(String text) {
        return !Double.isNaN(Numbers.parse(text.replace(',', '.'), '.')) || Numbers.nonFinite(text) != null;
    }

    /** Replaces the typographer's minus, spaces and apostrophe, as found in numbers, with ASCII's. */
    static String plain(String text) {
        return text.replace('\u2212', '-')
                .replace('\u00a0', ' ')
                .replace('\u2009', ' ')
                .replace('\u202f', ' ')
                .replace('\u2019', '\'');
    }

    static String trim(String text) {
        int from = 0;
        int to = text.length();
        while (from < to && isPadding(text.charAt(from))) {
            from++;
        }
        while (from < to && isPadding(text.charAt(to - 1))) {
            to--;
        }
        return text.substring(from, to);
    }

    /** Spaces of every kind, a stray byte-order mark, and the end-of-file mark of DOS. */
    private static boolean isPadding(char c) {
        return (c <= ' ' || c > '~')
                && (Character.isWhitespace(c) || Character.isSpaceChar(c) || "\ufeff\u200b\u001a".indexOf(c) >= 0);
    }
}
