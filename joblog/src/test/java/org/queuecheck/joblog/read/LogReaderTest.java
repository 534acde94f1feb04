package org.queuecheck.joblog.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.queuecheck.model.BadInputException;
import org.queuecheck.model.log.JobLog;
import org.queuecheck.model.log.LogForm;
import org.queuecheck.model.log.LogOptions;
import org.queuecheck.model.log.LogOptions.DateOrder;
import org.queuecheck.model.log.LogOptions.DecimalMark;
import org.queuecheck.model.log.LogSource;

class LogReaderTest {
    private static final String CLEAN = "job,arrival,size\na,10,1.5\nb,12.25,1200\nc,12.25,0.5\n";

    /** Each job as the time since the first arrival, and its size. */
    private static final String JOBS = "0.0:1.5 2.25:1200.0 2.25:0.5";

    static JobLog read(byte[] bytes, LogOptions options) {
        return JobLog.read(LogSource.of("log", new ByteArrayInputStream(bytes)), options);
    }

    private static JobLog read(String text) {
        return read(text.getBytes(StandardCharsets.UTF_8), LogOptions.DETECT);
    }

    private static String jobs(String text, LogOptions options) {
        return jobs(read(text.getBytes(StandardCharsets.UTF_8), options));
    }

    static String jobs(JobLog log) {
        try (log) {
            List<String> jobs = new ArrayList<>();
            log.forEach(job -> jobs.add(job.arrival().since(log.firstArrival()) + ":" + job.size()));
            return String.join(" ", jobs);
        }
    }

    static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream zipped = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(zipped)) {
            out.write(bytes);
        }
        return zipped.toByteArray();
    }

    static Stream<String> forms() {
        String rest = " -1".repeat(14) + "\n";
        return Stream.of(
                CLEAN,
                CLEAN.replace("\n", "\r\n"),
                CLEAN.replace("\n", "\r"),
                CLEAN.strip(),
                CLEAN.replace(',', ';'),
                CLEAN.replace(',', '\t'),
                CLEAN.replace(',', '|'),
                CLEAN.replace(",", "   "),
                CLEAN.replace(",", ", "),
                CLEAN.replace(',', ';').replace('.', ','),
                CLEAN.replace(',', '\t').replace('.', ','),
                CLEAN.replace(',', ' ').replace('.', ','),
                CLEAN.replace(',', ';').replace('.', ',').replace("1200", "1.200"),
                CLEAN.replace(',', ';').replace('.', ',').replace("1200", "1\u00A0200,0"),
                CLEAN.replace("1200", "\"1,200\""),
                CLEAN.replace("1200", "1.2E+03"),
                CLEAN.replaceAll("[^,\n]+", "\"$0\""),
                CLEAN.replaceAll("[^,\n]+", " \"$0\""),
                CLEAN.replace("\n", ",\n") + ",,,\n",
                CLEAN.replace("\n", "\n \n\n"),
                CLEAN.replace("\nb,", "\n\"two\nlines, quoted\","),
                CLEAN.replace("\nb,", "\n#7,"),
                CLEAN.replace("\nb,", "\n# a comment, 3\njob,arrival,size\nb,"),
                CLEAN.replace(',', '\t').replace("\n", "\t\"so\" called\n"),
                CLEAN.replace("size\n", "size\n,(s),(s)\n"),
                CLEAN.replace("arrival,size", "Submit Time (s),serviceTime"),
                "Jobs of 2024, week 3\n\n" + CLEAN,
                "\"My\" jobs\nTime,12:00,\nRows,3,\n" + CLEAN,
                "sep=;\n" + CLEAN.replace(',', ';'),
                "```csv\n" + CLEAN + "```\n",
                "| arrival | size |\n|---|---:|\n| 10 | 1.5 |\n| 12.25 | 1200 |\n| 12.25 | 0.5 |\n",
                "# arrival size\n10 1.5\n12.25 1200\n12.25 0.5\n",
                "arrival,size,note\n10,1.5,a\n12.25,1200\n12.25,0.5,c\n",
                "10,1.5\n12.25,1200\n12.25,0.5\n",
                "Job log\nexported 2024-01-01\n10\t1.5\n12.25\t1200\n12.25\t0.5\n",
                "A title\n\n10;1,5\n12,25;1200\n12,25;0,5\n",
                "size,arrival\n1200,2.25\n0.5,2.25\n1.5,0\n",
                "arrival,size\n-1,1.5\n1.25,1200\n125e-2,0.5\n",
                "arrival,size\n1700000000.000000001,1.5\n1700000002.250000001,1200\n1700000002.250000001,0.5\n",
                "submit|elapsed\n10|00:00:01.5\n12.25|0-00:20:00\n12.25|00:00:00.5\n",
                "date,time,size\n2024-02-29,23:59:59,1.5\n2024-03-01,00:00:01.25,1200\n2024-03-01,00:00:01.25,0.5\n",
                "time size\n2024-02-29 23:59:59 1.5\n2024-03-01 00:00:01.25 1200\n2024-03-01 00:00:01.25 0.5\n",
                "; Version: 2.2\n; Note: a, b; c\n;\n 1 10 0 1.5" + rest + " 2 12.25 0 1200" + rest + " 3 12.25 0 0.5"
                        + rest,
                "{\"arrival\":10,\"size\":1.5}\n\n{\"size\":\"1200\",\"arrival\":12.25,\"x\":[1,{}]}\n{\"arrival\":12.25,\"size\":5e-1}",
                "// jobs\n[\n{\"t\":10,\"job\":{\"duration\":1.5}},\n{\"t\":12.25,\"job\":{\"duration\":1200}},{\"t\":12.25,\"job\":{\"duration\":0.5}},\n]",
                "[10,1.5]\n[12.25,1200]\n[12.25,0.5]\n");
    }

    @ParameterizedTest
    @MethodSource("forms")
    void everyFormGivesTheCleanJobs(String text) {
        assertThat(jobs(read(text))).isEqualTo(JOBS);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE", "windows-1252"})
    void encodingsAndGzipChangeNothing(String encoding) throws IOException {
        for (String mark : encoding.startsWith("UTF") ? List.of("", "\uFEFF") : List.of("")) {
            byte[] bytes = (mark + CLEAN.replace("size", "Gr\u00F6\u00DFe")).getBytes(Charset.forName(encoding));
            LogOptions options = LogOptions.columns("2", "gr\u00F6\u00DFe");
            assertThat(jobs(read(bytes, options))).isEqualTo(JOBS);
            assertThat(jobs(read(gzip(bytes), options))).isEqualTo(JOBS);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2024-02-28T23:59:59.999999999Z  | 2024-03-01T00:00:00.000000001Z | 86400.000000002
            2024-03-31T01:30:00+01:00       | 2024-03-31T03:30:00+0200       | 3600
            2024-01-31 12:00:00,5 UTC       | 2024-01-31 17:31:00.5 +05:30   | 60
            2024/12/31 23:59                | 2025/01/01 0:01                | 120
            01.02.2024 10:00:00             | 02.02.2024 10:00:00            | 86400
            12/01/2024 10:00:00             | 13/01/2024 10:00:00            | 86400
            1/12/2024 12:00:00 AM           | 1/13/2024 12:00:00 PM          | 129600
            03/04/2024 10:00:00             | 03/04/2024 11:00:00            | 3600
            31 Oct 2024 10:00:00            | Nov 1, 2024 10:00:00           | 86400
            31 August 2024                  | 1 September 2024               | 86400
            [10/Oct/2000:13:55:36 -0700]    | [10/Oct/2000:13:55:37 -0700]   | 1
            Sun Jul 28 09:04:05 CEST 2002   | Mon Jul 29 09:04:05 CEST 2002  | 86400
            30 Sept. 69 10:00:00            | 2069-Oct-01 10:00:00           | 86400
            31-Dec-99 23:59:60              | 2000.1.1 24:00                 | 86400
            20240131235959                  | 20240201T000001                | 2
            09:59:59.5                      | 10:00:00                       | 0.5
            1700000000123456789             | 1700000000123456790            | 1
            1700000000.123456789            | 1700000000.123456790           | 1e-9
            """)
    void gapsAreExact(String first, String second, double gap) {
        assertThat(jobs(read("arrival\tsize\n" + first + "\t1\n" + second + "\t2\n")))
                .isEqualTo("0.0:1.0 " + gap + ":2.0");
    }

    static Stream<Arguments> faults() {
        return Stream.of(
                Arguments.of("", "log: the log is empty"),
                Arguments.of("arrival,size\n", "no jobs"),
                Arguments.of("arrival,size\n1,0\n2,\n", "skipped 1 row with an unknown size (line 3)"),
                Arguments.of(CLEAN.replace("1.5", "big"), "line 2: in column 'size', the size 'big' is not a number"),
                Arguments.of(CLEAN.replace("a,10,1.5", "oops"), "line 2: the row has 1 field"),
                Arguments.of(CLEAN.replace("1200", "-3"), "line 3: in column 'size', the size '-3' is negative"),
                Arguments.of(
                        CLEAN.replace("1200", "1e99"), "line 3: in column 'size', the size '1e99' is out of range"),
                Arguments.of(CLEAN.replace("a,10", "a,"), "line 2: in column 'arrival', the arrival is missing"),
                Arguments.of(CLEAN.replace("a,10", "a,1e30"), "out of range"),
                Arguments.of(CLEAN.replace("0.5", "0,5"), "line 4: the row has 4 fields"),
                Arguments.of("arrival,size\n1,5,2,5\n3,5,4,5\n", "line 2: the row has 4 fields"),
                Arguments.of(CLEAN.replace("\nb,", "\n\"b,"), "line 3: a quotation mark"),
                Arguments.of(CLEAN.replace("a,", "\"a,").replace("c,", "c\","), "line 2: a quotation mark"),
                Arguments.of("x,1.5\n2,3\n4,5\n", "line 1: in column '1', the arrival 'x'"),
                Arguments.of(
                        "arrival;size\n1;1,5\n2;2.5\n",
                        "line 3: in column 'size', the size '2.5' does not fit the decimal comma"),
                Arguments.of("arrival\tsize\n1\t1,500\n", "'1,500' is ambiguous"),
                Arguments.of("arrival;size\n1;850\n2;1.500\n", "'1.500' is ambiguous"),
                Arguments.of("arrival,size\n01/02/2024 10:00,1\n02/02/2024 10:00,1\n", "give --dates"),
                Arguments.of("arrival,size\n2024-02-28 10:00,1\n2024-02-30 10:00,1\n", "line 3"),
                Arguments.of("arrival,size\n2024-02-28 10:00Z,1\n2024-02-28 11:00,1\n", "has no zone"),
                Arguments.of("arrival,size\n23:59:00,1\n00:01:00,1\n", "after midnight"),
                Arguments.of("arrival,size,duration\n1,2,3\n", "may be in column 'size' (2) or 'duration' (3)"),
                Arguments.of("a,b\n1,2\n", "give --arrival-column the name or number of one of 'a' (1), 'b' (2)"),
                Arguments.of("1,2,3\n2,3,4\n", "a number from 1 to 3"),
                Arguments.of(
                        "{\"arrival\":1,\"size\":2}\n{\"arrival\":2,\n{\"arrival\":3,\"size\":2}\n",
                        "line 2: the record is not valid JSON"),
                Arguments.of(
                        "{\"arrival\":1,\"size\":2}\n{\"size\":2}\n",
                        "line 2: in column 'arrival', the arrival is missing"),
                Arguments.of(
                        "arrival\tsize\n31-Okt-2024 13:05:09 +0100 CET\t2\n31-Okt-2024 13:05:11 +0100 CET\t3\n",
                        "no column is obviously the arrivals"),
                Arguments.of(
                        "arrival\tsize\n31-Okt-2024_13:05:09 +0100 CET\t2\n31-Okt-2024_13:05:11 +0100 CET\t3\n",
                        "no column is obviously the arrivals"),
                Arguments.of("PK\u0003\u0004", "zip archive"),
                Arguments.of(CLEAN + "9".repeat(LogText.LONGEST_LINE + 1), "line 5: the line is longer"));
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource("faults")
    void faultsAreNamed(String text, String message) {
        assertThatThrownBy(() -> read(text))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void optionsSettleWhatIsAmbiguous() {
        String grouped = "arrival\tsize\n1\t1,500\n";
        assertThat(jobs(grouped, new LogOptions(null, null, DecimalMark.COMMA, null)))
                .isEqualTo("0.0:1.5");
        assertThat(jobs(grouped, new LogOptions(null, null, DecimalMark.POINT, null)))
                .isEqualTo("0.0:1500.0");
        String dated = "arrival,size\n01/02/2024,1\n02/02/2024,1\n";
        assertThat(jobs(dated, new LogOptions(null, null, null, DateOrder.DAY_FIRST)))
                .endsWith(" 86400.0:1.0");
        assertThat(jobs(dated, new LogOptions(null, null, null, DateOrder.MONTH_FIRST)))
                .endsWith(" " + 31 * 86400.0 + ":1.0");
    }

    @Test
    void aLateDateSettlesTheOrderOfDayAndMonth(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("us.csv"),
                "arrival,size\n" + "3/12/2024 10:00,1\n".repeat(2500) + "3/13/2024 10:00,1\n");
        assertThat(jobs(JobLog.read(file))).endsWith(" 86400.0:1.0");
    }

    @Test
    void unknownAndZeroSizesAreCounted() {
        try (JobLog log = read("arrival,size\n1,\n2,0\n3,-1\n4,2\n5,N/A\n6,0.0\n")) {
            assertThat(log.count()).isEqualTo(1);
            assertThat(log.form().unknownSizes()).isEqualTo(new LogForm.Skipped(3, List.of(2L, 4L, 6L)));
            assertThat(log.form().zeroSizes()).isEqualTo(new LogForm.Skipped(2, List.of(3L, 7L)));
        }
    }

    @Test
    void aJobThatLooksLikeACommentIsReported() {
        try (JobLog log = read("path,arrival,size\n/a,1,2\n//b,2,2\n# the end\n")) {
            assertThat(log.form().warnings()).containsExactly("skipped 1 row marked as a comment (line 3)");
        }
    }

    @Test
    void twoDeclaredUnitsSetTheSpeed() {
        try (JobLog log = read("timestamp,duration_ms\n2024-01-01 10:00:00,250\n")) {
            assertThat(log.form().naturalSpeed()).isEqualTo(1000);
        }
    }

    @Test
    void aLateByteOfAnotherEncodingIsRead() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        bytes.write(("arrival;Gr\u00F6\u00DFe\n" + "1;2\n".repeat(5000)).getBytes(StandardCharsets.UTF_8));
        bytes.write("3;1\u00A0200\n".getBytes(Charset.forName("windows-1252")));
        assertThat(jobs(read(bytes.toByteArray(), LogOptions.columns("1", "gr\u00F6\u00DFe"))))
                .endsWith(" 2.0:1200.0");
    }

    @Test
    void aTruncatedArchiveIsRefused() throws IOException {
        byte[] zipped = gzip(CLEAN.getBytes(StandardCharsets.UTF_8));
        assertThatThrownBy(() -> read(Arrays.copyOf(zipped, zipped.length - 5), LogOptions.DETECT))
                .hasMessageContaining("cut short");
    }

    @Test
    void aSpoolMergesItsRunsInOrder() {
        List<Long> items = new Random(1).longs(5001, 0, 900).boxed().toList();
        try (Spool<Long> spool =
                new Spool<>(new Spool.Codec<Long>(8, (item, bytes) -> bytes.putLong(item), ByteBuffer::getLong), 700)) {
            items.forEach(spool::add);
            for (int pass = 0; pass < 2; pass++) {
                assertThat(spool)
                        .containsExactlyElementsOf(items.stream().sorted().toList());
            }
        }
    }
}
