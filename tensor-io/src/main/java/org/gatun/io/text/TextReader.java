package org.gatun.io.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_32;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.CodingErrorAction;
import org.gatun.io.bytes.Input;
import org.jspecify.annotations.Nullable;

/**
 * Decodes text in the encoding that its byte-order mark declares, else the one named, else UTF-16 if its zero bytes
 * say so, else UTF-8. Text whose first non-ASCII bytes are not UTF-8 is taken as windows-1252, and {@link #isGuessed}
 * says so. Bytes that cannot be decoded become {@link #UNDECODABLE}, for the parser to report with their place.
 */
public final class TextReader extends Reader {
    public static final char UNDECODABLE = '\uffff';

    private static final int BUFFER = 1 << 16;
    private static final int SAMPLE = 512;

    private final Input input;
    private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER).flip();
    private final CharBuffer chars = CharBuffer.allocate(BUFFER).flip();
    private CharsetDecoder decoder;
    private boolean onlyAsciiSoFar;
    private boolean guessed;
    private boolean ended;

    private TextReader(Input input, @Nullable Charset charset) {
        this.input = input;
        this.onlyAsciiSoFar = charset == null;
        this.decoder = charset == null ? UTF_8.newDecoder() : marking(charset);
    }

    public static TextReader open(Input input, @Nullable Charset charset) throws IOException {
        byte[] start = input.peek(SAMPLE);
        Charset declared = declared(start);
        if (UTF_8.equals(declared)) {
            input.skipNBytes(3);
        }
        return new TextReader(input, declared != null ? declared : charset != null ? charset : unmarkedUtf16(start));
    }

    /** Returns bytes from the start of a file as text, without a byte-order mark. */
    public static String decode(byte[] start) {
        Charset wide = declared(start) != null ? declared(start) : unmarkedUtf16(start);
        String text = new String(start, wide == null ? UTF_8 : wide);
        return text.startsWith("\ufeff") ? text.substring(1) : text;
    }

    /** Says whether a file that starts with these bytes is text. */
    public static boolean isText(byte[] start) {
        String text = decode(start);
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c < ' ' && "\t\n\r\f\u001a\u001b".indexOf(c) < 0) {
                return false;
            }
        }
        return true;
    }

    private static @Nullable Charset declared(byte[] start) {
        String text = new String(start, ISO_8859_1);
        if (text.startsWith("\u00ff\u00fe\0\0") || text.startsWith("\0\0\u00fe\u00ff")) {
            return UTF_32;
        } else if (text.startsWith("\u00ff\u00fe") || text.startsWith("\u00fe\u00ff")) {
            return UTF_16;
        }
        return text.startsWith("\u00ef\u00bb\u00bf") ? UTF_8 : null;
    }

    private static @Nullable Charset unmarkedUtf16(byte[] start) {
        int[] zeros = new int[2];
        for (int i = 0; i < start.length; i++) {
            zeros[i % 2] += start[i] == 0 ? 1 : 0;
        }
        int most = Math.max(zeros[0], zeros[1]);
        if (most <= start.length / 8 || Math.min(zeros[0], zeros[1]) > most / 8) {
            return null;
        }
        return zeros[0] == most ? UTF_16BE : UTF_16LE;
    }

    private static CharsetDecoder marking(Charset charset) {
        return charset.newDecoder()
                .onMalformedInput(CodingErrorAction.REPLACE)
                .onUnmappableCharacter(CodingErrorAction.REPLACE)
                .replaceWith(String.valueOf(UNDECODABLE));
    }

    /** Returns the encoding of the text read so far. */
    public Charset charset() {
        return decoder.charset();
    }

    /** Says whether the text read so far is in some legacy code page, which was taken to be windows-1252. */
    public boolean isGuessed() {
        return guessed;
    }

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
        while (!chars.hasRemaining()) {
            if (ended) {
                return -1;
            }
            decodeMore();
        }
        int count = Math.min(length, chars.remaining());
        chars.get(into, offset, count);
        return count;
    }

    private void decodeMore() throws IOException {
        bytes.compact();
        int read = input.read(bytes.array(), bytes.position(), bytes.remaining());
        bytes.position(bytes.position() + Math.max(0, read)).flip();
        CoderResult result = decoder.decode(bytes, chars.clear(), read < 0);
        if (onlyAsciiSoFar && (result.isError() || bytes.position() != chars.position())) {
            onlyAsciiSoFar = false;
            guessed = bytes.position() == chars.position();
            decoder = marking(guessed ? Charset.forName("windows-1252") : UTF_8);
        }
        ended = read < 0 && !bytes.hasRemaining();
        chars.flip();
    }

    @Override
    public void close() throws IOException {
        input.close();
    }
}
