package org.gatun.io.text;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.gatun.io.bytes.Input;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.async.ByteArrayFeeder;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;

/** Tells JSON from other text. */
public final class JsonSample {
    private static final int SAMPLE_BYTES = 1 << 16;

    private JsonSample() {}

    /**
     * Returns the start of an input if it is JSON objects or arrays, one or a sequence, and consumes nothing. A table
     * whose first cell or title is in brackets is not.
     */
    public static Optional<String> of(Input input) throws IOException {
        String text = TextReader.decode(input.peek(SAMPLE_BYTES));
        int first = 0;
        while (first < text.length() && (text.charAt(first) <= ' ' || text.charAt(first) == '\ufeff')) {
            first++;
        }
        // Loading the parser takes longer than reading most tables does.
        return text.startsWith("{", first) || text.startsWith("[", first) ? parse(text) : Optional.empty();
    }

    private static Optional<String> parse(String text) {
        // Python writes NaN and Infinity as bare words.
        JsonFactory tolerant = JsonFactory.builder()
                .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
                .build();
        byte[] utf8 = text.getBytes(StandardCharsets.UTF_8);
        boolean whole = false;
        // This kind of parser takes the end of the sample for a pause rather than for damage.
        try (JsonParser parser = tolerant.createNonBlockingByteArrayParser(ObjectReadContext.empty())) {
            ((ByteArrayFeeder) parser.nonBlockingInputFeeder()).feedInput(utf8, 0, utf8.length);
            for (JsonToken token = parser.nextToken(); token != JsonToken.NOT_AVAILABLE; token = parser.nextToken()) {
                if (parser.streamReadContext().inRoot()) {
                    if (!token.isStructEnd()) {
                        return Optional.empty();
                    }
                    whole = true;
                }
            }
            boolean open = !parser.streamReadContext().inRoot();
            return open || (whole && text.matches("(?s).*[]}]\\s*")) ? Optional.of(text) : Optional.empty();
        } catch (JacksonException e) {
            return !whole && text.matches("(?s)\\s*\\{\\s*\"[^\"]*\"\\s*:.*") ? Optional.of(text) : Optional.empty();
        }
    }
}
