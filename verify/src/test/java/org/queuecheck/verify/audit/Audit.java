package org.queuecheck.verify.audit;

import java.util.List;
import java.util.function.Consumer;
import org.queuecheck.model.BadInputException;
import org.queuecheck.model.text.Names;
import org.queuecheck.verify.check.Effort;
import org.queuecheck.verify.claim.Catalogue;
import org.queuecheck.verify.claim.ClaimFile;

/** Measures the verifier; see docs/trust.md. Exits with 1 if a target is missed. */
public final class Audit {
    private static final String USAGE = """
            usage: Audit sensitivity PAPER [SEED]
                   Audit false-alarms PAPER [FIRST_SEED LAST_SEED]
                   Audit intervals [RUNS JOBS]
                   Audit bounds [QUEUES]
                   Audit proofs
                   Audit near-misses [SEEDS [EFFORT]]
            PAPER is the id of a paper, or all.""";

    private Audit() {}

    public static void main(String[] arguments) {
        try {
            boolean met = run(List.of(arguments), System.out::println);
            System.out.println(met ? "target met" : "target MISSED");
            System.exit(met ? 0 : 1);
        } catch (BadInputException | NumberFormatException e) {
            System.err.println(e.getMessage() + "\n" + USAGE);
            System.exit(2);
        }
    }

    private static boolean run(List<String> words, Consumer<String> log) {
        return switch (word(words, 0, "")) {
            case "sensitivity" ->
                Sensitivity.measure(
                                papers(words).stream()
                                        .flatMap(paper -> Sensitivity.trueClaims(paper).stream())
                                        .toList(),
                                number(words, 2, 1),
                                log)
                        .meetsTarget();
            case "false-alarms" ->
                FalseAlarms.measure(
                                ClaimFile.join(papers(words).stream()
                                                .map(Catalogue::of)
                                                .toList())
                                        .claims(),
                                number(words, 2, 1),
                                number(words, 3, 30),
                                log)
                        .meetsTarget();
            case "intervals" ->
                Intervals.measure(number(words, 1, 6000), number(words, 2, 1_000_000), log)
                        .meetsTarget();
            case "bounds" -> Bounds.measure(number(words, 1, 1000), log).meetsTarget();
            case "proofs" -> Proofs.measure(1, log).meetsTarget();
            case "near-misses" ->
                NearMisses.measure(
                                NearMiss.all(),
                                Names.parse("effort", word(words, 2, "standard"), Effort.class),
                                number(words, 1, 5),
                                log)
                        .meetsTarget();
            default -> throw new BadInputException("name a measurement");
        };
    }

    private static List<Catalogue.Paper> papers(List<String> words) {
        String id = word(words, 1, "all");
        return id.equals("all")
                ? List.of(Catalogue.Paper.values())
                : List.of(Names.parse("paper", id, Catalogue.Paper.class));
    }

    private static int number(List<String> words, int index, int otherwise) {
        return Integer.parseInt(word(words, index, Integer.toString(otherwise)));
    }

    private static String word(List<String> words, int index, String otherwise) {
        return index < words.size() ? words.get(index) : otherwise;
    }
}
