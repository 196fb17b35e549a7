package org.gatun.io.csv;

import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;
import java.util.Iterator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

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
    private long lastDropped;

    /** Reads ahead until there are enough rows, or more than {@code maxLength} characters. */
    Sample(Reader reader, int skipLines, int maxLength) throws IOException {
        rest = reader;
        skip(skipLines);
        for (int size = FIRST_SIZE; !isEnough() && text.length() <= maxLength; size *= 2) {
            readUpTo(size);
        }
    }

    boolean isEnough() {
        return complete || hasEnoughLines();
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
            int read = rest.read(buffer, 0, Math.min(buffer.length, size - text.length()));
            complete = read < 0;
            text.append(buffer, 0, Math.max(0, read));
        }
    }

    private boolean hasEnoughLines() {
        int lines = 0;
        for (Iterator<String> all = text.toString().lines().iterator(); all.hasNext() && lines < ENOUGH_LINES; ) {
            String line = all.next();
            lines += line.isBlank() || line.startsWith("#") ? 0 : 1;
        }
        return lines == ENOUGH_LINES || (text.length() >= LARGE_SIZE && (lines >= FEWEST_LINES || isAllComments()));
    }

    private boolean isAllComments() {
        return text.length() >= LARGE_SIZE * 4 && (text.charAt(0) == '#' || text.indexOf("\n#") >= 0);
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

    /** Returns how many lines were dropped last, which rows split before then still count. */
    long lastDropped() {
        return lastDropped;
    }

    void dropLines(long lines) {
        lastDropped = lines;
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
