package org.queuecheck.verify.claim;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.queuecheck.model.BadInputException;

/** Reads text files in the encodings that editors save. */
final class TextFiles {
    private static final int MOST_BYTES = 2 << 20;

    private TextFiles() {}

    static String read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(MOST_BYTES + 1);
            if (bytes.length > MOST_BYTES) {
                throw new BadInputException(
                        file + ": the file is larger than 2 MB, the limit for a claim file; split it");
            }
            return decode(bytes, file).replaceFirst("^\uFEFF", "").replaceAll("\r\n?", "\n");
        } catch (NoSuchFileException e) {
            throw new BadInputException(file + ": there is no such file");
        } catch (IOException e) {
            throw new BadInputException(file
                    + (Files.isDirectory(file)
                            ? ": this is a folder; name the claim files in it"
                            : ": the file cannot be read"));
        }
    }

    private static String decode(byte[] bytes, Path file) {
        if (bytes.length >= 2 && (bytes[0] == 0 || (bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF))) {
            return new String(bytes, StandardCharsets.UTF_16BE);
        }
        if (bytes.length >= 2 && (bytes[1] == 0 || (bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE))) {
            return new String(bytes, StandardCharsets.UTF_16LE);
        }
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException e) {
            // Western text has neither long runs of accented letters nor pairs that form a UTF-8 character.
            String raw = new String(bytes, StandardCharsets.ISO_8859_1);
            Matcher foreign = Pattern.compile("[\\x80-\\xFF]{4}|[\\xC2-\\xCF][\\x80-\\xBF]|\\xE2[\\x80-\\xBF]{2}")
                    .matcher(raw);
            if (foreign.find()) {
                throw new BadInputException(file + ":"
                        + (1
                                + raw.substring(0, foreign.start())
                                        .chars()
                                        .filter(c -> c == '\n')
                                        .count())
                        + ": the file is neither all UTF-8 nor Windows-1252; save it as UTF-8");
            }
            return new String(bytes, Charset.forName("windows-1252"));
        }
    }
}
