package org.queuecheck.model.log;

import java.io.BufferedReader;
import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.CharBuffer;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import org.queuecheck.model.text.Names;

/** Reads a log once from start to end. */
public final class LogReader {
    /** The layout is judged from this many characters. */
    private static final int HEAD = 4 * LogText.LONGEST_LINE;

    private LogReader() {}

    /** Gives each job's size in the order of the file. The log needs no arrivals. */
    public static LogForm sizes(LogSource source, LogOptions options, DoubleConsumer each) {
        return read(source, options, false, job -> each.accept(job.size()));
    }

    static LogForm read(LogSource source, LogOptions options, boolean withArrivals, Consumer<LoggedJob> each) {
        try (InputStream bytes = source.open();
                BufferedReader text = new BufferedReader(new LogText(bytes), HEAD + 1)) {
            Layout layout = layout(text, source, options, withArrivals);
            JobParser parser = new JobParser(layout, options, withArrivals);
            for (long line = 0; line < layout.linesBefore(); line++) {
                text.readLine();
            }
            Rows rows = layout.opener().open(text, layout.linesBefore());
            boolean any = false;
            for (Row row = rows.next(); row != null; row = rows.next()) {
                LoggedJob job = parser.parse(row);
                if (job != null) {
                    any = true;
                    each.accept(job);
                }
            }
            LogForm form = parser.finish(source.name());
            if (!any) {
                throw new BrokenLog(String.join(
                        "; ",
                        Stream.concat(
                                        Stream.of("the log has no jobs with a size in column "
                                                + Names.quote(form.sizeColumn())),
                                        form.warnings().stream())
                                .toList()));
            }
            return form;
        } catch (BrokenLog fault) {
            throw fault.in(source);
        } catch (IOException e) {
            throw new BrokenLog(explain(e)).in(source);
        }
    }

    private static Layout layout(BufferedReader text, LogSource source, LogOptions options, boolean withArrivals)
            throws IOException {
        text.mark(HEAD + 1);
        CharBuffer buffer = CharBuffer.allocate(HEAD);
        int count = 0;
        while (count >= 0 && buffer.hasRemaining()) {
            count = text.read(buffer);
        }
        text.reset();
        String start = buffer.flip().toString();
        String head = count < 0 ? start : start.substring(0, start.lastIndexOf('\n') + 1);
        String size = options.sizeColumn();
        Layout layout = Layout.of(
                head,
                source.name(),
                Stream.of(options.arrivalColumn(), size)
                        .filter(Objects::nonNull)
                        .toList(),
                withArrivals || (size != null && size.strip().matches("[2-9]")) ? 2 : 1);
        if (layout.sample().isEmpty() || layout.width() == 0) {
            throw new BrokenLog(
                    head.chars().filter(c -> c < '\t' || c == '\uFFFD').count() > head.length() / 100
                            ? "this is not a text file; a log is CSV, TSV, JSON Lines or SWF, plain or in gzip"
                            : "the log has no jobs: no row near its start holds numbers or date-times");
        }
        if (withArrivals && layout.width() < 2) {
            throw new BrokenLog(
                    "the log has only one column, but a job needs an arrival and a size; separate them by commas, semicolons, tabs, bars or blanks");
        }
        return layout;
    }

    private static String explain(Throwable failure) {
        if (failure instanceof EOFException || failure instanceof ZipException) {
            return "the gzip data is cut short or damaged; fetch or compress the log again";
        }
        if (failure instanceof NoSuchFileException) {
            return "there is no such file";
        }
        if (failure instanceof AccessDeniedException || failure instanceof FileNotFoundException) {
            return "the file may not be read; check its permissions";
        }
        return failure.getCause() != null
                ? explain(failure.getCause())
                : "the file cannot be read: " + failure.getMessage();
    }
}
