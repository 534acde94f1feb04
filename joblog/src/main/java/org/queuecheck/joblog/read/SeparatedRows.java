package org.queuecheck.joblog.read;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Fields between separators, with the quoting of CSV. */
final class SeparatedRows extends AbstractBaseCsvCallbackHandler<LogRow> implements Rows {
    private static final int MOST_FIELDS = 16_000;
    private static final char NO_QUOTE = '\u001E';

    private final char separator;
    private final long linesBefore;
    private final Iterator<LogRow> rows;
    private List<String> fields = new ArrayList<>();

    /**
     * @param quoting whether quotation marks enclose fields, or are plain text
     * @param padded whether blanks may stand outside quotes, which takes a slower parser
     */
    SeparatedRows(Reader text, char separator, boolean quoting, boolean padded, long linesBefore) {
        this.separator = separator;
        this.linesBefore = linesBefore;
        rows = CsvReader.builder()
                .fieldSeparator(separator)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .quoteCharacter(quoting ? '"' : NO_QUOTE)
                .allowUnclosedQuote(false)
                .trimWhitespacesAroundQuotes(padded)
                .maxBufferSize(4 * LogText.LONGEST_LINE)
                .build(this, text)
                .iterator();
    }

    @Override
    public @Nullable LogRow next() throws IOException {
        try {
            return rows.hasNext() ? rows.next() : null;
        } catch (UncheckedIOException e) {
            throw new IOException(e.getCause());
        } catch (CsvParseException e) {
            throw e.getCause() instanceof BrokenLog fault ? fault : strayQuote();
        }
    }

    private BrokenLog strayQuote() {
        return new BrokenLog(
                line(), "a quotation mark opens a field and is not closed at its end; close it or remove it");
    }

    private long line() {
        return linesBefore + getStartingLineNumber();
    }

    @Override
    protected void handleBegin(long startingLine) {
        fields = new ArrayList<>(fields.size());
    }

    @Override
    protected void handleField(int index, char[] buffer, int offset, int length, boolean quoted) {
        if (index >= MOST_FIELDS) {
            throw new BrokenLog(line(), "the row has more than " + MOST_FIELDS + " fields");
        }
        String field = new String(buffer, offset, length);
        if (quoted && field.indexOf('\n') >= 0 && holdsRows(field)) {
            throw strayQuote();
        }
        fields.add(field);
    }

    /** Two stray quotation marks make one field of all the jobs between them. */
    private boolean holdsRows(String field) {
        Stream<String> pieces = Pattern.compile("[\\n" + separator + "]").splitAsStream(field);
        return pieces.map(String::strip).filter(CellKinds::isValue).limit(2).count() == 2;
    }

    @Override
    protected LogRow buildRecord() {
        return new LogRow(line(), fields);
    }
}
