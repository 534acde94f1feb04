package org.queuecheck.model.text;

import com.google.common.base.Utf8;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.queuecheck.model.BadInputException;

/**
 * The one place where bytes become text: UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, or Windows-1252.
 * The mark stays in the text. Statistical detectors, such as ICU's, take short Windows-1252 files for Big5, and cannot
 * tell the encoding of a stream whose start is ASCII.
 */
public final class Encodings {
    private static final Charset WESTERN = Charset.forName("windows-1252");

    /** Western text has neither long runs of accented letters nor pairs that form a UTF-8 character. */
    private static final Pattern NOT_WESTERN =
            Pattern.compile("[\\x80-\\xFF]{4}|[\\xC2-\\xCF][\\x80-\\xBF]|\\xE2[\\x80-\\xBF]{2}");

    private Encodings() {}

    /** A whole file, which has one encoding throughout. Messages call it {@code name}. */
    public static String decode(String name, byte[] bytes) {
        Charset unicode = unicodeForm(bytes);
        if (!unicode.equals(StandardCharsets.UTF_8) || Utf8.isWellFormed(bytes)) {
            return new String(bytes, unicode);
        }
        String raw = new String(bytes, StandardCharsets.ISO_8859_1);
        Matcher foreign = NOT_WESTERN.matcher(raw);
        if (foreign.find()) {
            throw new BadInputException(
                    name + ":" + raw.substring(0, foreign.end()).lines().count()
                            + ": the file is neither all UTF-8 nor Windows-1252; save it as UTF-8");
        }
        return new String(bytes, WESTERN);
    }

    /**
     * A stream of any length, in which each byte that is not UTF-8 is read as Windows-1252. That garbles the words of
     * other code pages, but not their digits and separators.
     */
    public static Reader reader(InputStream bytes) throws IOException {
        PushbackInputStream stream = new PushbackInputStream(bytes, 4);
        byte[] start = stream.readNBytes(4);
        stream.unread(start);
        Charset unicode = unicodeForm(start);
        CharsetDecoder decoder = unicode.equals(StandardCharsets.UTF_8) ? new Utf8OrWestern() : unicode.newDecoder();
        return new InputStreamReader(stream, decoder.onMalformedInput(CodingErrorAction.REPLACE));
    }

    /** By the byte-order mark, or by the zero bytes of a first letter in ASCII. */
    private static Charset unicodeForm(byte[] bytes) {
        String start = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
        if (start.matches("fffe0000|..000000|0000.*")) {
            return Charset.forName(start.startsWith("0000") ? "UTF-32BE" : "UTF-32LE");
        }
        if (start.matches("(fffe|..00).*")) {
            return StandardCharsets.UTF_16LE;
        }
        return start.matches("(feff|00).*") ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_8;
    }

    private static final class Utf8OrWestern extends CharsetDecoder {
        private final CharsetDecoder utf8 = StandardCharsets.UTF_8.newDecoder();

        Utf8OrWestern() {
            super(StandardCharsets.UTF_8, 1, 1);
        }

        @Override
        protected CoderResult decodeLoop(ByteBuffer in, CharBuffer out) {
            CoderResult result = utf8.decode(in, out, false);
            while (result.isError() && out.hasRemaining()) {
                out.put(new String(new byte[] {in.get()}, WESTERN));
                result = utf8.decode(in, out, false);
            }
            return result.isError() ? CoderResult.OVERFLOW : result;
        }
    }
}
