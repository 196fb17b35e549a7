package org.gatun.sparse.file;

import java.io.IOException;
import java.io.Reader;
import java.math.BigDecimal;
import java.math.BigInteger;
import org.gatun.io.TensorFormatException;
import org.gatun.io.bytes.Input;
import org.gatun.io.text.Excerpt;
import org.gatun.io.text.Numbers;
import org.gatun.io.text.TextReader;

/** The words and numbers of a Matrix Market file, line by line, in constant memory. */
final class Tokens {
    private static final int END = -1;

    /** Room for the longest exact expansion of a double. */
    private static final int LONGEST_TOKEN = 2048;

    private static final int SAFE_DIGITS = 18;
    private static final int MOST_DIGITS = 20;

    private final Input input;
    private final Reader reader;
    private final char[] buffer = new char[1 << 14];
    private final char[] token = new char[LONGEST_TOKEN];
    private int position;
    private int limit;
    private int length;
    private long line = 1;
    private long lineOfToken = 1;

    Tokens(Input input) throws IOException {
        this.input = input;
        this.reader = TextReader.open(input, null);
    }

    /** Returns the first word of the file, or an empty string if it has none. */
    String firstWord() throws IOException {
        while (isLineBreak(skipSpaces())) {
            skipLine();
        }
        scan();
        return text();
    }

    /** Moves past blank lines and comments, and returns whether anything follows. */
    boolean nextLine() throws IOException {
        int c = skipSpaces();
        for (; c == '%' || isLineBreak(c); c = skipSpaces()) {
            skipLine();
        }
        if (c != END) {
            lineOfToken = line;
        }
        return c != END;
    }

    /** Checks that at most a comment remains on this line. */
    void endLine() throws IOException {
        int c = skipSpaces();
        if (c != END && c != '%' && !isLineBreak(c)) {
            scan();
            throw error("unexpected " + Excerpt.of(text())
                    + " at the end of the line; check the layout and field in the banner");
        }
    }

    String word(String what) throws IOException {
        next(what);
        return text();
    }

    /** Reads a signed 64-bit integer. */
    long integer(String what) throws IOException {
        next(what);
        boolean negative = token[0] == '-';
        int start = negative ? 1 : 0;
        int at = start;
        long value = 0;
        for (; at < length && token[at] >= '0' && token[at] <= '9'; at++) {
            value = value * 10 + (token[at] - '0');
        }
        if (at == length && at > start && at <= SAFE_DIGITS) {
            return negative ? -value : value;
        }
        return whole(what, true);
    }

    /** Reads the bits of an unsigned 64-bit integer. */
    long unsigned(String what) throws IOException {
        next(what);
        return whole(what, false);
    }

    double real(String what) throws IOException {
        next(what);
        double value = Numbers.parse(token, 0, length, '.');
        if (!Double.isNaN(value)) {
            return value;
        }
        Double special = Numbers.nonFinite(text());
        if (special != null) {
            return special;
        }
        // Fortran writes the exponent of a double with a D.
        value = Numbers.parse(text().replace('D', 'e').replace('d', 'e').toCharArray(), 0, length, '.');
        if (Double.isNaN(value)) {
            throw error(what + " " + Excerpt.of(text()) + " is not a number such as -1.5 or 2e-3");
        }
        return value;
    }

    TensorFormatException error(String problem) {
        return input.error("line " + lineOfToken + ": " + problem);
    }

    /** Accepts any spelling of a whole number, since some programs print all numbers alike, as in 1.0e+00. */
    private long whole(String what, boolean signed) throws TensorFormatException {
        String problem =
                what + " " + Excerpt.of(text()) + " is not " + (signed ? "a" : "an unsigned") + " 64-bit integer";
        BigDecimal number;
        try {
            number = new BigDecimal(token, 0, length).stripTrailingZeros();
        } catch (NumberFormatException | ArithmeticException e) {
            throw input.error("line " + lineOfToken + ": " + problem, e);
        }
        if (number.scale() > 0 || (long) number.precision() - number.scale() > MOST_DIGITS) {
            throw error(problem);
        }
        BigInteger value = number.toBigInteger();
        if (signed ? value.bitLength() >= Long.SIZE : value.signum() < 0 || value.bitLength() > Long.SIZE) {
            throw error(problem);
        }
        return value.longValue();
    }

    private void next(String what) throws IOException {
        skipSpaces();
        scan();
        if (length == 0) {
            throw error("the line ends before " + what);
        }
    }

    private void scan() throws IOException {
        lineOfToken = line;
        length = 0;
        for (int c = peek(); c != END && !isSpace(c) && !isLineBreak(c); c = peek()) {
            if (length == LONGEST_TOKEN) {
                throw error(Excerpt.of(text()) + " is too long for a word or a number; is this a Matrix Market file?");
            }
            token[length++] = buffer[position++];
        }
    }

    private String text() {
        return new String(token, 0, length);
    }

    private int skipSpaces() throws IOException {
        int c = peek();
        for (; isSpace(c); c = peek()) {
            position++;
        }
        return c;
    }

    private void skipLine() throws IOException {
        int c = peek();
        for (; c != END && !isLineBreak(c); c = peek()) {
            position++;
        }
        if (c != END) {
            position++;
            line++;
            if (c == '\r' && peek() == '\n') {
                position++;
            }
        }
    }

    private int peek() throws IOException {
        while (position == limit) {
            int count = reader.read(buffer);
            if (count < 0) {
                return END;
            }
            position = 0;
            limit = count;
        }
        return buffer[position];
    }

    private static boolean isLineBreak(int c) {
        return c == '\n' || c == '\r';
    }

    /** Counts as spaces the DOS end-of-file mark and the no-break spaces that pasted text brings. */
    private static boolean isSpace(int c) {
        return c <= ' '
                ? c == ' ' || c == '\t' || c == '\f' || c == 0x0b || c == 0x1a
                : c >= 0xa0 && Character.isSpaceChar(c);
    }
}
