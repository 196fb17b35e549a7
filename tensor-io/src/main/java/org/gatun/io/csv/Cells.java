package org.gatun.io.csv;

import java.util.Set;
import java.util.regex.Pattern;
import org.gatun.io.text.Numbers;

/** What a cell looks like before the file's number style is known. */
final class Cells {
    /** Digits grouped in threes, then perhaps a fraction: group 1 is the separator and group 2 the decimal mark. */
    static final Pattern GROUPED =
            Pattern.compile("[+-]?[1-9]\\d{0,2}([.,' ])\\d{3}(?:\\1\\d{3})*+(?:(?!\\1)([.,])\\d++)?");

    enum Look {
        MISSING,
        NUMBER,
        TEXT
    }

    private Cells() {}

    static Look look(String cell, Set<String> missing) {
        if (missing.contains(cell)) {
            return Look.MISSING;
        }
        String plain = plain(cell);
        boolean number = !Double.isNaN(Numbers.parse(plain, '.'))
                || !Double.isNaN(Numbers.parse(plain, ','))
                || Numbers.nonFinite(plain) != null
                || GROUPED.matcher(plain).matches();
        return number ? Look.NUMBER : Look.TEXT;
    }

    /** Replaces the typographer's minus, spaces and apostrophe, as found in numbers, with ASCII's. */
    static String plain(String cell) {
        return cell.replace('\u2212', '-')
                .replace('\u00a0', ' ')
                .replace('\u202f', ' ')
                .replace('\u2019', '\'');
    }

    static String trim(String cell) {
        int from = 0;
        int to = cell.length();
        while (from < to && isPadding(cell.charAt(from))) {
            from++;
        }
        while (from < to && isPadding(cell.charAt(to - 1))) {
            to--;
        }
        return cell.substring(from, to);
    }

    /** Spaces of every kind, a stray byte-order mark, and the end-of-file mark of DOS. */
    private static boolean isPadding(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || "\ufeff\u200b\u001a".indexOf(c) >= 0;
    }
}
