package org.gatun.io.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PlainJsonTest {
    private static final String HEADER =
            "{\"a\": {\"dtype\":\"F32\",\"shape\":[],\"at\":[0, 10,999999999999999999]},\n\"b\":{},\"\":[[1]]}  ";

    @Test
    void aUsualHeaderNeedsNoOtherParser() {
        assertThat(PlainJson.parseObject(HEADER, 3)).isEqualTo(Json.parseFully(HEADER, 3));
        assertThat(PlainJson.parseObject(HEADER, 2)).isNull();
    }

    @Test
    void whateverItAcceptsJacksonReadsAlike() {
        String pieces = "{}[]\",:\\ \t\n\0-+.e019ab";
        Random random = new Random(1);
        int accepted = 0;
        for (int trial = 0; trial < 20_000; trial++) {
            StringBuilder changed = new StringBuilder(HEADER);
            for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
                int at = random.nextInt(changed.length());
                int piece = random.nextInt(pieces.length());
                changed.replace(at, at + random.nextInt(2), pieces.substring(piece, piece + random.nextInt(2)));
            }
            String text = changed.toString();
            Map<String, Object> plain = PlainJson.parseObject(text, 3);
            if (plain != null) {
                accepted++;
                assertThat(plain).as(text).isEqualTo(Json.parseFully(text, 3));
            }
        }
        assertThat(accepted).isBetween(1000, 19_000);
    }
}
