package org.queuecheck.joblog.read;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.queuecheck.model.BadInputException;
import org.queuecheck.model.log.JobLog;
import org.queuecheck.model.log.LogOptions;

class LogFuzzTest {
    private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 1000);
    private static final List<String> PIECES = List.of(
            ",",
            ";",
            "\t",
            " ",
            "\n",
            "\r",
            "\"",
            "#",
            "-",
            ".",
            ":",
            "/",
            "{",
            "}",
            "[",
            "]",
            "e",
            "0",
            "99999999999999999999",
            "e9999",
            "NaN",
            "\0",
            "\uFEFF",
            "\u00A0",
            "\u0663",
            "\uFF11",
            "T",
            "Z",
            "+25:00",
            "size",
            "1/2/3");

    @Test
    void damagedLogsGiveJobsOrAMessage() throws IOException {
        Random random = new Random(7);
        List<String> seeds = LogReaderTest.forms().toList();
        int accepted = 0;
        for (int round = 0; round < ROUNDS; round++) {
            StringBuilder text = new StringBuilder(seeds.get(round % seeds.size()));
            for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
                int at = random.nextInt(text.length() + 1);
                text.replace(
                        at,
                        at + (random.nextInt(8) == 0 ? random.nextInt(40) : random.nextInt(2)),
                        random.nextInt(4) == 0 ? "" : PIECES.get(random.nextInt(PIECES.size())));
            }
            byte[] bytes = text.toString().getBytes(round % 7 == 0 ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8);
            bytes = round % 11 == 0 ? LogReaderTest.gzip(bytes) : bytes;
            if (round % 5 == 0 && bytes.length > 0) {
                bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
            }
            try (JobLog log =
                    LogReaderTest.read(bytes, round % 3 == 0 ? LogOptions.columns("1", "2") : LogOptions.DETECT)) {
                assertThat(log)
                        .as(text.toString())
                        .isNotEmpty()
                        .allMatch(job -> job.size() > 0 && Double.isFinite(job.size()));
                accepted++;
            } catch (BadInputException e) {
                assertThat(e.getMessage()).as(text.toString()).matches("log(, line \\d+)?: [^\n]+");
            } catch (RuntimeException e) {
                throw new AssertionError("round " + round + ": " + text, e);
            }
        }
        assertThat(accepted).isBetween(ROUNDS / 20, ROUNDS - ROUNDS / 20);
    }

    /** The jobs are known, so this finds a silent misreading, which damage alone cannot. */
    @Test
    void generatedLogsAreReadAsTheyWereWritten() {
        Random random = new Random(8);
        for (int round = 0; round < ROUNDS / 5; round++) {
            String separator = List.of(",", ";", "\t", "|", "  ").get(random.nextInt(5));
            boolean comma = random.nextBoolean();
            boolean header = random.nextInt(4) > 0;
            String quote = (comma && separator.equals(",")) || random.nextInt(5) == 0 ? "\"" : "";
            int places = List.of(0, 1, 2, 6).get(random.nextInt(4));
            List<List<String>> rows = new ArrayList<>();
            if (header) {
                rows.add(List.of("id", "arrival", "size", "user"));
            }
            List<String> expected = new ArrayList<>();
            long origin = random.nextBoolean() ? 0 : 1_700_000_000_000L;
            long time = 0;
            for (int job = 0, jobs = 1 + random.nextInt(12); job < jobs; job++) {
                BigDecimal size = BigDecimal.valueOf(1 + random.nextInt(5000), places);
                rows.add(Stream.of(
                                "j" + job,
                                BigDecimal.valueOf(origin + time, places).toPlainString(),
                                size.toPlainString(),
                                "ann")
                        .map(cell -> comma ? cell.replace('.', ',') : cell)
                        .toList());
                expected.add(BigDecimal.valueOf(time, places).doubleValue() + ":" + size.doubleValue());
                time += random.nextLong(3) * random.nextLong(3000);
            }
            String end = List.of("\n", "\r\n", "\r", "\n\n").get(random.nextInt(4));
            String text = (random.nextBoolean() ? "Jobs of the cluster" + end : "")
                    + rows.stream()
                            .map(row -> row.stream()
                                    .map(cell -> quote + cell + quote)
                                    .collect(Collectors.joining(separator)))
                            .collect(Collectors.joining(end));
            assertThat(text)
                    .satisfies(log -> assertThat(LogReaderTest.jobs(LogReaderTest.read(
                                    log.getBytes(StandardCharsets.UTF_8),
                                    header ? LogOptions.DETECT : LogOptions.columns("2", "3"))))
                            .isEqualTo(String.join(" ", expected)));
        }
    }
}
