package org.queuecheck.joblog.read;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Map;
import java.util.zip.GZIPInputStream;

/**
 * A log's characters: unzipped, decoded, and with lines of bounded length. A byte that is not UTF-8 is read as
 * Windows-1252. That garbles the text of other code pages, but not their digits and separators.
 */
final class LogText extends Reader {
    static final int LONGEST_LINE = 250_000;

    private static final int BUFFER = 1 << 16;
    private static final Charset WESTERN = Charset.forName("windows-1252");
    private static final Map<String, String> OTHER_FORMATS = Map.of(
            "504b0304", "a zip archive or a spreadsheet; unpack it, or save it as CSV",
            "d0cf11e0", "a spreadsheet; save it as CSV",
            "425a6839", "compressed with bzip2; unpack it into standard input",
            "fd377a58", "compressed with xz; unpack it into standard input",
            "28b52ffd", "compressed with zstd; unpack it into standard input",
            "50415231", "a Parquet file; export it as CSV");

    private final InputStream in;
    private final CharsetDecoder decoder;
    private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER).flip();
    private final CharBuffer chars = CharBuffer.allocate(BUFFER).flip();
    private boolean ended;
    private long line = 1;
    private int column;
    private char previous;

    LogText(InputStream raw) throws IOException {
        PushbackInputStream stream = new PushbackInputStream(raw, 4);
        if (signature(stream).startsWith("1f8b")) {
            stream = new PushbackInputStream(new GZIPInputStream(neverIdle(stream), BUFFER), 4);
        }
        String signature = signature(stream);
        if (OTHER_FORMATS.containsKey(signature)) {
            throw new BrokenLog("this is " + OTHER_FORMATS.get(signature));
        }
        in = stream;
        decoder = charset(signature).newDecoder();
    }

    /** GZIPInputStream looks for a further member only if bytes are available, which a slow pipe may deny. */
    private static InputStream neverIdle(InputStream stream) {
        return new FilterInputStream(stream) {
            @Override
            public int available() {
                return 1;
            }
        };
    }

    private static String signature(PushbackInputStream stream) throws IOException {
        byte[] first = stream.readNBytes(4);
        stream.unread(first);
        return HexFormat.of().formatHex(first);
    }

    /** By the byte-order mark, or by the zero bytes of a first letter in ASCII. */
    private static Charset charset(String signature) {
        if (signature.matches("fffe0000|..000000")) {
            return Charset.forName("UTF-32LE");
        }
        if (signature.startsWith("0000")) {
            return Charset.forName("UTF-32BE");
        }
        if (signature.matches("(fffe|..00).*")) {
            return StandardCharsets.UTF_16LE;
        }
        return signature.matches("(feff|00).*") ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_8;
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
        while (!chars.hasRemaining()) {
            if (ended) {
                return -1;
            }
            decode();
            tidy();
        }
        int count = Math.min(length, chars.remaining());
        chars.get(target, offset, count);
        return count;
    }

    private void decode() throws IOException {
        bytes.compact();
        int count = in.read(bytes.array(), bytes.position(), bytes.remaining());
        ended = count < 0;
        bytes.position(bytes.position() + Math.max(count, 0)).flip();
        // No byte gives more than one character, so the characters always fit.
        chars.clear();
        for (CoderResult result = decoder.decode(bytes, chars, ended);
                result.isError();
                result = decoder.decode(bytes, chars, ended)) {
            byte[] stray = new byte[result.length()];
            bytes.get(stray);
            chars.put(decoder.charset().equals(StandardCharsets.UTF_8) ? new String(stray, WESTERN) : "\uFFFD");
        }
        chars.flip();
    }

    /** Makes every line end a line feed, and drops byte-order marks, which joined files also have further down. */
    private void tidy() {
        char[] text = chars.array();
        int kept = 0;
        for (int i = 0, end = chars.limit(); i < end; i++) {
            char c = text[i];
            if (c == '\r' || (c == '\n' && previous != '\r')) {
                text[kept++] = '\n';
                line++;
                column = 0;
            } else if (c != '\n' && c != '\uFEFF') {
                text[kept++] = c;
                if (++column > LONGEST_LINE) {
                    throw new BrokenLog(
                            line,
                            "the line is longer than " + LONGEST_LINE + " characters; a log has one job on each line");
                }
            }
            previous = c;
        }
        chars.limit(kept);
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
