package org.gatun.io.csv;

import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gatun.io.bytes.Input;

/** The first lines of a table, read ahead so that its layout can be found, and then put back. */
final class Sample {
    private static final int FIRST_SIZE = 1 << 16;
    private static final int LARGE_SIZE = 1 << 20;
    private static final int ENOUGH_LINES = 20;
    private static final int FEWEST_LINES = 4;
    private static final Pattern LINE_END = Pattern.compile("\r\n?|\n");
    private static final Pattern DELIMITER_HINT = Pattern.compile("(?i)\"?sep=([,;|:\t])\"?[\r\n]");

    private final Reader rest;
    private final StringBuilder text = new StringBuilder();
    private boolean complete;
    private long linesBefore;

    Sample(Input input, Reader reader, int skipLines) throws IOException {
        rest = reader;
        skip(skipLines);
        for (int size = FIRST_SIZE; !complete && !hasEnoughLines(); size *= 2) {
            if (text.length() > input.options().maxHeaderBytes()) {
                throw input.error("has too few rows in its first " + text.length()
                        + " characters to tell its layout; if it is a table, raise ReadOptions.withMaxHeaderBytes");
            }
            readUpTo(size);
        }
    }

    private void skip(int lines) throws IOException {
        int c = rest.read();
        while (c >= 0 && linesBefore < lines) {
            int next = rest.read();
            linesBefore += c == '\n' || (c == '\r' && next != '\n') ? 1 : 0;
            c = next;
        }
        if (c >= 0) {
            text.append((char) c);
        }
    }

    private void readUpTo(int size) throws IOException {
        char[] buffer = new char[1 << 13];
        while (!complete && text.length() < size) {
            int read = rest.read(buffer);
            complete = read < 0;
            text.append(buffer, 0, Math.max(0, read));
        }
    }

    private boolean hasEnoughLines() {
        long lines = text.toString()
                .lines()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .limit(ENOUGH_LINES)
                .count();
        return lines == ENOUGH_LINES || (text.length() >= LARGE_SIZE && (lines >= FEWEST_LINES || isAllComments()));
    }

    private boolean isAllComments() {
        return text.length() >= LARGE_SIZE * 4 && text.charAt(0) == '#';
    }

    /** Consumes Excel's {@code sep=;} line and returns its delimiter, or returns 0. */
    char takeDelimiterHint() {
        Matcher hint = DELIMITER_HINT.matcher(text);
        if (!hint.lookingAt()) {
            return 0;
        }
        char delimiter = hint.group(1).charAt(0);
        dropLines(1);
        return delimiter;
    }

    /** Returns the whole lines that have been read. */
    String text() {
        return text.substring(
                0, complete ? text.length() : Math.max(text.lastIndexOf("\n"), text.lastIndexOf("\r")) + 1);
    }

    /** Returns how many of the file's lines precede {@link #text}. */
    long linesBefore() {
        return linesBefore;
    }

    void dropLines(long lines) {
        Matcher lineEnd = LINE_END.matcher(text);
        int end = 0;
        for (long line = 0; line < lines && end < text.length(); line++) {
            end = lineEnd.find() ? lineEnd.end() : text.length();
            linesBefore++;
        }
        text.delete(0, end);
    }

    /** Returns all the text that has not been dropped, to the end of the file. */
    Reader reader() throws IOException {
        PushbackReader reader = new PushbackReader(rest, text.length() + 1);
        reader.unread(text.toString().toCharArray());
        return reader;
    }
}
