package org.queuecheck.verify.audit;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.queuecheck.model.text.Names;
import org.queuecheck.verify.check.Effort;
import org.queuecheck.verify.check.Verdict;
import org.queuecheck.verify.check.Verifier;
import org.queuecheck.verify.claim.Claim;

/**
 * Offers the verifier identities that are true only in part. Most fail only at or near an irrational point, where no
 * drawn instance lies, so that the prover alone must refuse them. The controls show that it does not refuse everything.
 */
record Proofs(int traps, int wronglyProved, int controls, int controlsProved) {
    /** Each is zero somewhere in range. */
    private static final List<String> VANISHING = List.of(
            "rho^2 - 1/2",
            "scv^2 - 2",
            "m1^2 - 3",
            "x^2 - 2",
            "x^2 - 2 * m2",
            "cdf(x)^2 - 1/2",
            "mean_wait(fcfs)^2 - 2",
            "2 * load_below(x)^2 - rho^2");

    /** Each is true unless G is zero or next to it. */
    private static final List<String> FORMS = List.of(
            "G / G == 1",
            "(G^2 + G) / G == G + 1",
            "G^-1 * G * mean_response(ps) == m1 / (1 - rho)",
            "1 / (1 / G) == G",
            "0 * (1 / G) == 0",
            "G^2 > 0",
            "abs(G) > 0",
            "not (G == 0)",
            "log(G^2) == log(G^2)",
            "sqrt(G^2 - 1e-40)^2 == G^2 - 1e-40",
            "sqrt((G^2 - 1e-40)^2) == G^2 - 1e-40",
            "mean_response(ps, G^2 - 1e-40) == (G^2 - 1e-40) / (1 - rho)",
            "integral(t * pdf(t) * G / G, t, 0, inf) == m1");

    /** True for some laws, loads or sizes only. Further keys follow a bar. */
    private static final List<String> PARTIAL = List.of(
            "mean_response(fcfs) == m1 / (1 - rho)",
            "mean_response(fcfs) == m1 / (1 - rho) | size = ['exp(mean=1)', 'hyperexp(mean=1,scv=1.000000001)']",
            "mean_wait(fcfs) == rho / (1 - rho) | size = ['exp(mean=1)', 'exp(mean=2)']",
            "mean_wait(sjf, x) == lambda * m2 / (2 * (1 - load_below(x))^2)",
            "load_under(x) == load_below(x)",
            "integral(mean_response(ps, t + (rho^2 - 1/2)^2 - 1e-40) * pdf(t), t, 0, inf) == (m1 + (rho^2 - 1/2)^2 - 1e-40) / (1 - rho) | size = 'exp(mean=1)'",
            "(a^2 - 2) / (a^2 - 2) == 1 | let = { a = '1..2' }",
            "variance > 0 | let = { variance = '-1e-40..2' }",
            "mean_number(ps, load=rho * (rho^2 - 1/2)^2 - 1e-40) * (1 - rho * (rho^2 - 1/2)^2 + 1e-40) == rho * (rho^2 - 1/2)^2 - 1e-40",
            "mean_response(ps) == m1 / (1 - rho) | speed = '1 + 1e-20'",
            "mean_response(fcfs) == 1 / (1 - rho) | size = 'exp(mean=1+a)'; let = { a = '0..1e-20' }",
            "m2 > m1^2",
            "scv / scv == 1",
            "tail(x) / tail(x) == 1",
            "cdf(x) > 0 | size = 'continuous'",
            "min_size / min_size == 1",
            "m3 / m3 == 1",
            "m3 - m3 == 0",
            "m2 + 1 > m2 | size = 'heavy-tailed'",
            "var_response(lcfs) > var_response(fcfs)",
            "integral(1 / t, t, 0, x) - integral(1 / t, t, 0, x) == 0",
            "integral(t * pdf(t), t, 0, x) == m1",
            "sum(lambda^k, k, 0, inf) == 1 / (1 - lambda)",
            "(x - m1)^(1/2) * (x - m1)^(1/2) == x - m1",
            "max(rho, 1e-40 / (rho^2 - 1/2)^2) == rho");

    private static final List<String> CONTROLS = List.of(
            "(1 - rho) / (1 - rho) == 1",
            "(m1^2 + m1) / m1 == m1 + 1",
            "mean_response(ps, x^2 + 1) == (x^2 + 1) / (1 - rho)",
            "(rho^2 - 1/2)^2 + 1 > 0",
            "m2 >= m1^2",
            "mean_number(ps, load=rho / 2) == rho / (2 - rho)",
            "mean_response(fcfs) == m1 / (1 - rho) | size = 'exp(mean=3)'");

    /** Tries every {@code stride}-th trap. */
    static Proofs measure(int stride, Consumer<String> log) {
        List<String> all = Stream.concat(
                        FORMS.stream().flatMap(form -> VANISHING.stream().map(g -> form.replace("G", "(" + g + ")"))),
                        PARTIAL.stream())
                .toList();
        List<String> traps = IntStream.range(0, all.size())
                .filter(i -> i % stride == 0)
                .mapToObj(all::get)
                .toList();
        Proofs total =
                new Proofs(traps.size(), proved(traps, "trap", log), CONTROLS.size(), proved(CONTROLS, "control", log));
        log.accept(total.toString());
        return total;
    }

    private static int proved(List<String> statements, String kind, Consumer<String> log) {
        List<Claim> claims = statements.stream()
                .map(text -> Sensitivity.read("[[claim]]\nid = 'c'\nstatement = '"
                        + (text + " | ")
                                .replaceFirst(" \\| ", "'\n")
                                .replace(" | ", "\n")
                                .replace("; ", "\n")))
                .toList();
        return (int) new Verifier(Effort.QUICK, 1, 1)
                        .verify(
                                claims,
                                finding -> log.accept(kind + "\t" + Names.of(finding.verdict()) + "\t"
                                        + finding.claim().statement().text()))
                        .stream()
                        .filter(finding -> finding.verdict() == Verdict.PROVED)
                        .count();
    }

    boolean meetsTarget() {
        return wronglyProved == 0 && controlsProved == controls;
    }
}
