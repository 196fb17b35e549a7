package org.gatun.io.text;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.gatun.io.bytes.Input;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.async.ByteArrayFeeder;
import tools.jackson.core.io.JsonStringEncoder;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;

/** The JSON of headers, as maps, lists, strings and longs. */
public final class Json {
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .disable(JsonFactory.Feature.CANONICALIZE_PROPERTY_NAMES)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(Integer.MAX_VALUE)
                    .maxNameLength(Integer.MAX_VALUE)
                    .maxStringLength(Integer.MAX_VALUE)
                    .build())
            .build();

    private static final int SAMPLE_BYTES = 1 << 16;
    private static final Pattern FIRST_NAME = Pattern.compile("\\s*\\{\\s*\"[^\"]*\"\\s*:");

    /** Python writes NaN and Infinity as bare words. */
    private static final JsonFactory TOLERANT = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .build();

    /** Values whose content no header needs. */
    public enum Other {
        NULL,
        BOOLEAN,
        FRACTION
    }

    private Json() {}

    /**
     * Returns the start of an input if it is JSON objects or arrays, one or a sequence, and consumes nothing. A table
     * whose first cell or title is in brackets is not.
     */
    public static Optional<String> sample(Input input) throws IOException {
        String text = TextReader.decode(input.peek(SAMPLE_BYTES));
        byte[] utf8 = text.getBytes(StandardCharsets.UTF_8);
        boolean whole = false;
        // This kind of parser takes the end of the sample for a pause rather than for damage.
        try (JsonParser parser = TOLERANT.createNonBlockingByteArrayParser(ObjectReadContext.empty())) {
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
            return !whole && FIRST_NAME.matcher(text).lookingAt() ? Optional.of(text) : Optional.empty();
        }
    }

    /** Parses one object, throwing {@link IllegalArgumentException} for anything else. */
    public static Map<String, Object> parseObject(byte[] utf8, int maxNesting) {
        try (JsonParser parser = FACTORY.createParser(ObjectReadContext.empty(), decode(utf8))) {
            if (parser.nextToken() != JsonToken.START_OBJECT) {
                throw new IllegalArgumentException("it is not a JSON object");
            }
            Map<String, Object> fields = object(parser, maxNesting - 1);
            if (parser.nextToken() != null) {
                throw new IllegalArgumentException("text follows its JSON object");
            }
            return fields;
        } catch (JacksonException e) {
            throw new IllegalArgumentException("its JSON is damaged: " + Excerpt.of(e.getOriginalMessage()), e);
        }
    }

    private static String decode(byte[] utf8) {
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(utf8))
                    .toString();
        } catch (CharacterCodingException e) {
            throw new IllegalArgumentException("it is not UTF-8", e);
        }
    }

    private static Map<String, Object> object(JsonParser parser, int levelsLeft) {
        Map<String, Object> fields = new LinkedHashMap<>();
        for (String name = parser.nextName(); name != null; name = parser.nextName()) {
            fields.put(name, value(parser, parser.nextToken(), levelsLeft));
        }
        return fields;
    }

    private static Object value(JsonParser parser, JsonToken token, int levelsLeft) {
        if (token.isStructStart() && levelsLeft == 0) {
            throw new IllegalArgumentException(
                    "it nests deeper than the limit; if the file is sound, raise ReadOptions.withMaxNesting");
        }
        return switch (token) {
            case START_OBJECT -> object(parser, levelsLeft - 1);
            case START_ARRAY -> {
                List<Object> items = new ArrayList<>();
                for (JsonToken next = parser.nextToken(); next != JsonToken.END_ARRAY; next = parser.nextToken()) {
                    items.add(value(parser, next, levelsLeft - 1));
                }
                yield items;
            }
            case VALUE_STRING -> parser.getString();
            case VALUE_NUMBER_INT -> parser.getLongValue();
            case VALUE_NUMBER_FLOAT -> Other.FRACTION;
            case VALUE_NULL -> Other.NULL;
            default -> Other.BOOLEAN;
        };
    }

    /** Returns a parsed array of integers, or null for any other value. */
    public static long @Nullable [] longs(@Nullable Object value) {
        return value instanceof List<?> items && items.stream().allMatch(Long.class::isInstance)
                ? items.stream().mapToLong(Long.class::cast).toArray()
                : null;
    }

    /** Returns {@code text} as a JSON string. */
    public static String quote(String text) {
        StringBuilder quoted = new StringBuilder("\"");
        JsonStringEncoder.getInstance().quoteAsString(text, quoted);
        return quoted.append('"').toString();
    }
}
