package org.gatun.io.text;

/** Quotes a piece of untrusted input in a message: short, and free of control characters. */
public final class Excerpt {
    private static final int MAX_LENGTH = 80;

    private Excerpt() {}

    public static String of(Object value) {
        String text = value.toString().strip();
        String shown = text.length() > MAX_LENGTH ? text.substring(0, MAX_LENGTH) + "..." : text;
        StringBuilder quoted = new StringBuilder("'");
        for (int i = 0; i < shown.length(); i++) {
            char c = shown.charAt(i);
            quoted.append(Character.isISOControl(c) || c == '\uffff' ? '?' : c);
        }
        return quoted.append('\'').toString();
    }
}
