package org.queuecheck.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.queuecheck.model.text.Names;
import org.queuecheck.verify.check.Verdict;
import org.queuecheck.verify.claim.Catalogue;

/** Prints {@code docs/catalogue.md} from the {@code results.json} that is its argument. */
final class CataloguePage {
    static final String COMMAND =
            "java -cp cli/target/queuecheck.jar cli/src/test/java/org/queuecheck/cli/CataloguePage.java";

    private CataloguePage() {}

    public static void main(String[] arguments) throws IOException {
        System.out.write(text(new ObjectMapper().readTree(Files.readString(Path.of(arguments[0]))))
                .getBytes(StandardCharsets.UTF_8));
        System.out.flush();
    }

    static String text(JsonNode results) {
        return """
                # What the catalogue found

                %s

                The report of `queuecheck verify` has every claim with its evidence, and `--only ID` checks one. This page is made
                from the report that `mvn verify` leaves, at %s effort, by:

                ```bash
                %s \\
                  target/queuecheck-report/results.json > docs/catalogue.md
                ```
                """.formatted(
                        results.get("caveat").asText(), results.get("effort").asText(), COMMAND)
                + Stream.of(Catalogue.Paper.values())
                        .map(paper -> section(results, paper))
                        .collect(Collectors.joining());
    }

    private static String section(JsonNode results, Catalogue.Paper paper) {
        Function<String, List<JsonNode>> entries = kind -> results.get(kind)
                .valueStream()
                .filter(entry -> entry.get("paper").asText().equals(Names.of(paper)))
                .toList();
        Function<String, List<JsonNode>> claims = verdict -> entries.apply("claims").stream()
                .filter(claim -> claim.get("verdict").asText().equals(verdict))
                .toList();
        return "\n## " + paper.citation() + "\n\n`--paper " + Names.of(paper) + "`. Claims: "
                + Stream.of(Verdict.values())
                        .map(Names::of)
                        .map(verdict -> verdict + " " + claims.apply(verdict).size())
                        .collect(Collectors.joining(", "))
                + ". Tables: " + entries.apply("tables").size() + ". Figures: "
                + entries.apply("figures").size() + ".\n"
                + table("Refuted | Where | Claim | Note", claims.apply("refuted"), "source", "title", "note")
                + table("Undecided | Where | Claim | Reason", claims.apply("undecided"), "source", "title", "reason")
                + table("Proved | Where | Claim", claims.apply("proved"), "source", "title")
                + table(
                        "Remark | Where | Text | Why it has no verdict",
                        entries.apply("remarks"),
                        "source",
                        "text",
                        "reason");
    }

    private static String table(String heading, List<JsonNode> entries, String... keys) {
        return entries.isEmpty()
                ? ""
                : "\n| " + heading + " |\n" + "|---".repeat(keys.length + 1) + "|\n"
                        + entries.stream()
                                .map(entry -> Stream.of(keys)
                                        .map(key -> entry.get(key)
                                                .asText("")
                                                .strip()
                                                .replaceAll("\\s+", " ")
                                                .replaceAll("[|*<\\\\]", "\\\\$0"))
                                        .collect(Collectors.joining(
                                                " | ", "| `" + entry.get("id").asText() + "` | ", " |\n")))
                                .collect(Collectors.joining());
    }
}
