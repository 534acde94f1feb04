package org.queuecheck.verify.fuzz;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.queuecheck.model.size.Sizes;

/** Seeded input: well-formed text with extreme numbers, and the damage that typing and pasting do to it. */
final class Inputs {
    private static final List<String> PLAIN = words("1 2 0.5 3 10 0.9 1.5 1/3 0.1");
    private static final List<String> EXTREME = words(
            "0 -1 1e-30 1e30 1e-300 1e300 1e9 1e-9 1e6 1000 1.0000000001 0.999999999999999999 2147483648 1e999999999999 64 -50");
    private static final List<String> NAMES = words("rho lambda m1 m2 m3 scv x x min_size max_size inf pi");
    private static final List<String> DEBRIS = List.of(
            "(",
            ")",
            ",",
            "=",
            ":",
            "..",
            "^",
            "-",
            "'",
            "\"",
            "\"\"\"",
            "[",
            "]",
            "[[",
            "{",
            "}",
            "\\",
            "\\u",
            "\\U99999999",
            "#",
            "%",
            "%s",
            "$1",
            "\n",
            "\r",
            "\t",
            " ",
            "\0",
            "\uFEFF",
            "\u2212",
            "\u2264",
            "\u00A0",
            "\u0130",
            "\u0663",
            "\uD83D\uDE00",
            "nan",
            "inf",
            "true",
            "1979-05-27T07:32:00Z",
            "0x7fffffffffffffffff",
            "e999",
            "policy",
            " and ",
            " not ");

    /** In a form, # is an operand, and @ one in which t may occur. */
    private static final List<String> FORMS = List.of(
            "(# + #)",
            "(# - #)",
            "(# * #)",
            "(# / #)",
            "(#)^(#)",
            "-#",
            "sqrt(#)",
            "exp(#)",
            "log(#)",
            "abs(#)",
            "floor(#)",
            "min(#, #)",
            "max(#, #)",
            "if(# < #, #, #)");

    private static final List<String> CLAIM_FORMS = List.of(
            "gamma(#)",
            "gamma_lower(#, #)",
            "gamma_upper(#, #)",
            "erfc(#)",
            "polylog(#, #)",
            "pdf(#)",
            "cdf(#)",
            "tail(#)",
            "atom(#)",
            "load_below(#)",
            "load_capped(#)",
            "moment_below(#, #)",
            "moment_capped(2, #)",
            "integral(@, t, #, #)",
            "integral(@ * pdf(t), t, 0, inf)",
            "sum(@, t, 1, #)",
            "limit(@, t, #)",
            "diff(#, x)",
            "diff(#, rho)",
            "mean_response(srpt, #)",
            "mean_wait(fcfs)",
            "mean_slowdown(fb, #)",
            "mean_busy_period(ps, #)",
            "var_response(lcfs)",
            "mean_wait(sjf, #)",
            "mean_response(ps, load=#)",
            "mean_wait(fcfs, size=exp(mean=#), speed=#)");

    private final Random random;

    Inputs(long seed) {
        random = new Random(new SplittableRandom(seed).nextLong());
    }

    <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    String number() {
        return pick(random.nextInt(3) == 0 ? EXTREME : PLAIN);
    }

    String statement(int depth) {
        List<String> forms = Stream.concat(FORMS.stream(), CLAIM_FORMS.stream()).toList();
        return formula(forms, NAMES, depth) + pick(List.of(" == ", " <= ", " > ")) + formula(forms, NAMES, 1);
    }

    String rank() {
        return "rank(" + formula(FORMS, words("size age remaining"), 3) + ")";
    }

    private String formula(List<String> forms, List<String> names, int depth) {
        if (depth == 0 || random.nextInt(8) == 0) {
            return random.nextBoolean() ? number() : pick(names);
        }
        List<String> inner = Stream.concat(names.stream(), Collections.nCopies(names.size(), "t").stream())
                .toList();
        return Pattern.compile("[#@]")
                .matcher(pick(forms))
                .replaceAll(hole -> formula(forms, hole.group().equals("@") ? inner : names, depth - 1));
    }

    String law(int depth) {
        return switch (depth == 0 ? 9 : random.nextInt(10)) {
            case 0 -> "shifted(" + law(depth - 1) + ",by=" + number() + ")";
            case 1 ->
                pick(List.of("mix(0.5:%s,0.5:%s)", "mix(1e-40:%s,0." + "9".repeat(40) + ":%s)", "mix(0:%s,1:%s)"))
                        .formatted(law(depth - 1), law(depth - 1));
            case 2 -> "discrete(" + number() + ":0.25," + number() + ":3/4)";
            default ->
                Pattern.compile("=")
                        .matcher(pick(Sizes.descriptions().keySet().stream()
                                .filter(form -> form.endsWith("=)") && !form.startsWith("empirical"))
                                .toList()))
                        .replaceAll(hole -> "=" + number());
        };
    }

    /** A few slips, each of which drops, repeats, moves or inserts text. */
    String damaged(String text) {
        StringBuilder result = new StringBuilder(text);
        for (int slips = 1 + random.nextInt(3); slips > 0; slips--) {
            int from = random.nextInt(result.length() + 1);
            int to = Math.min(result.length(), from + random.nextInt(random.nextBoolean() ? 3 : 30));
            String piece = result.substring(from, to);
            switch (random.nextInt(6)) {
                case 0 -> result.delete(from, to);
                case 1 -> result.insert(from, piece.repeat(pick(List.of(1, 1, 30, 300))));
                case 2 -> result.insert(random.nextInt(result.length() + 1), piece);
                case 3 -> result.replace(from, to, number());
                default -> result.insert(from, pick(DEBRIS));
            }
        }
        return result.toString();
    }

    /** The text with one key's value exchanged for one of another kind. */
    String withOtherValue(String toml) {
        List<String> lines = new ArrayList<>(toml.lines().toList());
        int index = random.nextInt(lines.size());
        String value = pick(List.of(
                number(),
                "'" + number() + ".." + number() + "'",
                "'" + number() + ".." + number() + ":" + number() + "'",
                "'" + law(1) + "'",
                "'" + rank() + "'",
                "'" + statement(2) + "'",
                "[]",
                "''",
                "[[1]]",
                "[1, 'a']",
                "{}",
                "{ a = '" + number() + "' }",
                "[{ a = 1 }]",
                "true",
                "-inf",
                "07:32:00"));
        lines.set(index, lines.get(index).replaceFirst("=.*", Matcher.quoteReplacement("= " + value)));
        return String.join("\n", lines);
    }

    byte[] saved(String text) {
        byte[] bytes = text.getBytes(
                Charset.forName(pick(words("UTF-8 UTF-8 UTF-8 UTF-8 UTF-16 UTF-16LE UTF-32 windows-1252"))));
        if (bytes.length > 0 && random.nextInt(10) == 0) {
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
        }
        return bytes;
    }

    private static List<String> words(String text) {
        return List.of(text.split(" ", -1));
    }
}
