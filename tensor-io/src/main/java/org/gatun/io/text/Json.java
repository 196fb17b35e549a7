package org.gatun.io.text;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.io.JsonStringEncoder;
import tools.jackson.core.json.JsonFactory;

/** The JSON of headers, as maps, lists, strings and longs. */
public final class Json {
    /** Made only for the headers that need it. */
    private static final class Full {
        static final JsonFactory FACTORY = JsonFactory.builder()
                .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                .disable(JsonFactory.Feature.CANONICALIZE_PROPERTY_NAMES)
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxNestingDepth(Integer.MAX_VALUE)
                        .maxNameLength(Integer.MAX_VALUE)
                        .maxStringLength(Integer.MAX_VALUE)
                        .build())
                .build();
    }

    /** Values whose content no header needs. */
    public enum Other {
        NULL,
        BOOLEAN,
        FRACTION
    }

    private Json() {}

    /** Parses one object, throwing {@link IllegalArgumentException} for anything else. */
    public static Map<String, Object> parseObject(byte[] utf8, int maxNesting) {
        String text = decode(utf8);
        Map<String, Object> plain = PlainJson.parseObject(text, maxNesting);
        return plain != null ? plain : parseFully(text, maxNesting);
    }

    static Map<String, Object> parseFully(String text, int maxNesting) {
        try (JsonParser parser = Full.FACTORY.createParser(ObjectReadContext.empty(), text)) {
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

    /** Returns {@code text} as a JSON string. */
    public static String quote(String text) {
        StringBuilder quoted = new StringBuilder("\"");
        JsonStringEncoder.getInstance().quoteAsString(text, quoted);
        return quoted.append('"').toString();
    }
}
