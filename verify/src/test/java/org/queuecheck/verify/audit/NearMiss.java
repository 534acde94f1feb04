package org.queuecheck.verify.audit;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.model.text.Rationals;
import org.queuecheck.verify.claim.Claim;
import org.queuecheck.verify.claim.ClaimFile;
import org.queuecheck.verify.claim.Numbers;
import org.queuecheck.verify.instance.Instance;

/**
 * A theorem with a sharp constant C, and a witness against it once C is pushed 2% too far.
 *
 * @param keys the lines of its entry, each as a key and the text of a value
 */
record NearMiss(Map<String, String> keys) {
    private static final String WITNESS = "witness.";
    private static final BigFraction PUSH = new BigFraction(2, 100);

    static List<NearMiss> all() {
        try (InputStream in = requireNonNull(NearMiss.class.getResourceAsStream("/near-misses.toml"))) {
            return parse(new String(in.readAllBytes(), StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static List<NearMiss> parse(String text) {
        return Stream.of(text.split("\\[\\[claim]]", -1))
                .skip(1)
                .map(entry -> new NearMiss(entry.lines()
                        .filter(line -> !line.isBlank() && !line.startsWith("#"))
                        .map(line -> line.split(" = ", 2))
                        .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]))))
                .toList();
    }

    Claim theorem() {
        return claim(BigFraction.ZERO, false);
    }

    Claim pushed() {
        return claim(PUSH, false);
    }

    /** The pushed claim about the witness alone, which takes no search. */
    Claim atWitness() {
        return claim(PUSH, true);
    }

    /** Whether the pushed claim is about this instance. */
    boolean ranges(Instance instance) {
        Claim claim = pushed();
        BigFraction x = instance.x();
        return (claim.sizes().laws().contains(instance.sizes())
                        || claim.sizes().families().stream().anyMatch(family -> family.contains(instance.sizes()))
                        || (!claim.setup().traffics().isEmpty() && !keys.containsKey(WITNESS + "size")))
                && has(claim.loads(), instance.load())
                && (x == null || instance.sizes().canOccur(x))
                && claim.setup().parameters().entrySet().stream()
                        .allMatch(range -> has(
                                range.getValue(),
                                requireNonNull(instance.parameters().get(range.getKey()))));
    }

    private static boolean has(Numbers numbers, BigFraction value) {
        return numbers.nearest(value).equals(value);
    }

    private Claim claim(BigFraction push, boolean atWitness) {
        boolean raise = keys.containsKey("raise");
        BigFraction constant = Rationals.parse(
                        requireNonNull(keys.get(raise ? "raise" : "lower")).replace("\"", ""))
                .multiply(BigFraction.ONE.add(raise ? push : push.negate()));
        Map<String, String> lines = new LinkedHashMap<>(keys);
        keys.forEach((key, value) -> {
            if (atWitness && key.startsWith(WITNESS)) {
                lines.put(key.substring(WITNESS.length()), value);
            }
        });
        lines.keySet().removeIf(key -> key.matches("raise|lower|witness\\..*"));
        String toml = lines.entrySet().stream()
                .map(line -> line.getKey() + " = " + line.getValue().replaceAll("\\bC\\b", Rationals.format(constant)))
                .collect(Collectors.joining("\n", "[[claim]]\n", ""));
        return ClaimFile.parse(toml, new Claim.Origin("near-misses.toml", false))
                .claims()
                .get(0);
    }
}
