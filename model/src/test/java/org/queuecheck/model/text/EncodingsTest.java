package org.queuecheck.model.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.io.CharStreams;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EncodingsTest {
    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE", "windows-1252"})
    void shortAndLongTextsComeBackAsTheyWereWritten(String encoding) throws IOException {
        for (int copies : new int[] {1, 3000}) {
            String text = "Gr\u00F6\u00DFe \u2013 1\n".repeat(copies);
            byte[] bytes = text.getBytes(Charset.forName(encoding));
            assertThat(Encodings.decode("f", bytes)).isEqualTo(text);
            assertThat(CharStreams.toString(Encodings.reader(new ByteArrayInputStream(bytes))))
                    .isEqualTo(text);
        }
    }

    @Test
    void aWesternFileMayHoldBytesThatLookLikeUtf8() {
        String text = "\u00AB\u00A0caf\u00E9\u00A0\u00BB";
        assertThat(Encodings.decode("f", text.getBytes(Charset.forName("windows-1252"))))
                .isEqualTo(text);
    }

    @Test
    void aFileInAnotherCodePageIsRefusedWithItsLine() {
        byte[] bytes = "a\n\n\u043E\u0447\u0435\u0440\u0435\u0434\u044C".getBytes(Charset.forName("windows-1251"));
        assertThatThrownBy(() -> Encodings.decode("f", bytes)).hasMessageStartingWith("f:3: the file is neither");
    }
}
