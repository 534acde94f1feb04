package org.queuecheck.model.size;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.model.BadInputException;
import org.queuecheck.model.text.Lists;
import org.queuecheck.model.text.Names;
import org.queuecheck.model.text.Rationals;

/** Reads size laws. */
final class SizeParser {
    private static final Pattern CALL = Pattern.compile("\\s*([\\w-]+)\\s*(?:\\((.*)\\))?\\s*", Pattern.DOTALL);
    private static final int DEEPEST = 20;

    private SizeParser() {}

    static Map<String, String> descriptions() {
        Map<String, String> descriptions = new LinkedHashMap<>();
        NamedLaw.ALL.forEach(law -> descriptions.put(law.write(parameter -> ""), law.description()));
        descriptions.put("discrete(1:0.9,10:0.1)", "sizes with their probabilities");
        descriptions.put("shifted(exp(mean=1),by=2)", "a law plus a constant");
        descriptions.put("mix(0.9:exp(mean=1),0.1:exp(mean=20))", "probabilities with their laws");
        descriptions.put("empirical(file=,column=)", "the sizes in a job log");
        return descriptions;
    }

    static SizeLaw parse(String text) {
        if (Lists.split(text).size() > 1) {
            throw new BadInputException(Names.quote(text) + " is a list; give one size law");
        }
        return BadInputException.at("in " + Names.quote(text), () -> law(text, 0));
    }

    private static SizeLaw law(String text, int depth) {
        Matcher call = CALL.matcher(text);
        if (!call.matches()) {
            throw new BadInputException("expected a size law such as exp(mean=1) but found " + Names.quote(text));
        }
        if (depth > DEEPEST) {
            throw new BadInputException("laws are nested more than " + DEEPEST + " deep");
        }
        String arguments = Objects.requireNonNullElse(call.group(2), "");
        return switch (Names.normalize(call.group(1))) {
            case "discrete" -> {
                List<Pair> pairs = pairs(arguments, "size:probability, as in discrete(1:0.9,10:0.1)");
                yield Mixtures.discrete(
                        pairs.stream().map(Pair::number).toList(),
                        pairs.stream().map(pair -> Rationals.parse(pair.rest())).toList());
            }
            case "mix" -> {
                List<Pair> pairs = pairs(arguments, "probability:law, as in mix(0.9:exp(mean=1),0.1:det(value=5))");
                yield Mixtures.mix(
                        pairs.stream().map(Pair::number).toList(),
                        pairs.stream().map(pair -> law(pair.rest(), depth + 1)).toList());
            }
            case "empirical" -> Empirical.parse(arguments).law();
            case "shifted" -> shifted(arguments, depth);
            default -> named(call.group(1), arguments);
        };
    }

    private record Pair(BigFraction number, String rest) {}

    private static List<Pair> pairs(String arguments, String form) {
        List<Pair> pairs = new ArrayList<>();
        for (String item : arguments.isBlank() ? List.of("") : Lists.split(arguments)) {
            int colon = item.indexOf(':');
            if (colon < 0) {
                throw new BadInputException("expected " + form + ", but found " + Names.quote(item));
            }
            pairs.add(new Pair(Rationals.parse(item.substring(0, colon)), item.substring(colon + 1)));
        }
        return pairs;
    }

    private static SizeLaw shifted(String arguments, int depth) {
        List<String> items = arguments.isBlank() ? List.of() : Lists.split(arguments);
        if (items.size() != 2) {
            throw new BadInputException("shifted takes a law and by=, as in shifted(exp(mean=1),by=2)");
        }
        int lawAt = items.get(1).contains("(") ? 1 : 0;
        String by = Objects.requireNonNull(
                Lists.named(items.get(1 - lawAt), List.of("by")).get("by"));
        return Mixtures.shifted(law(items.get(lawAt), depth + 1), Rationals.parse(by));
    }

    private static SizeLaw named(String name, String argumentText) {
        List<NamedLaw> forms = NamedLaw.ALL.stream()
                .filter(law -> law.name().equals(Names.normalize(name)))
                .toList();
        if (forms.isEmpty()) {
            throw Names.unknown("size law", name, Sizes.names());
        }
        Map<String, BigFraction> values = new HashMap<>();
        Lists.named(
                        argumentText,
                        forms.stream()
                                .flatMap(law -> law.parameters().stream())
                                .distinct()
                                .toList())
                .forEach((key, value) -> values.put(key, BadInputException.at(key, () -> Rationals.parse(value))));
        NamedLaw form = forms.stream()
                .filter(law -> values.keySet().equals(Set.copyOf(law.parameters())))
                .findFirst()
                .orElseThrow(() -> new BadInputException("write "
                        + forms.stream()
                                .map(law -> law.write(parameter -> "..."))
                                .collect(Collectors.joining(" or "))));
        Arguments arguments = new Arguments(values);
        return new SizeLaw(
                form.write(parameter -> Rationals.format(arguments.get(parameter))),
                form.build().apply(arguments));
    }
}
