package org.queuecheck.verify.claim;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.analytic.evaluate.Evaluator;
import org.queuecheck.model.BadInputException;
import org.queuecheck.model.Servers;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.text.Lists;
import org.queuecheck.model.text.Names;
import org.queuecheck.model.text.Rationals;

/** Reads the keys of a {@code [[claim]]} that make up its {@link Setup}. */
final class SetupReader {
    static final List<String> KEYS =
            List.of("let", "class", "classes", "servers", "speed", "pooled", "arrivals", "jobs", "resolution");

    private static final int MOST_PARAMETERS = 12;

    private final Entry entry;
    private final SortedMap<String, Numbers> parameters = new TreeMap<>();
    private final Map<String, Formula> options = new TreeMap<>();

    SetupReader(Entry entry) {
        this.entry = entry;
        entry.table("let", (name, text) -> {
            if (parameters.put(Vocabulary.parameter(name), Numbers.parse(text)) != null
                    || parameters.size() > MOST_PARAMETERS) {
                throw new BadInputException(
                        "a claim takes at most " + MOST_PARAMETERS + " parameters, each named once");
            }
        });
    }

    Setup read() {
        List<Formula> classes = Stream.of("class", "classes")
                .flatMap(key -> entry.each(key, this::classes).stream())
                .flatMap(List::stream)
                .toList();
        if (!classes.isEmpty()) {
            if (entry.has("size")) {
                throw new BadInputException(entry.place() + ": class replaces size; give one or the other");
            }
            options.put(QueueOptions.CLASSES, new Formula.Call(QueueOptions.RATES, classes));
        }
        for (String key : List.of(QueueOptions.SERVERS, QueueOptions.SPEED, QueueOptions.POOLED)) {
            entry.optional(key, text -> {
                options.put(
                        key,
                        inSymbols(
                                Vocabulary.plain(Vocabulary.truthAsNumber(Formula.parse(text)), parameters.keySet())));
                return options.values().stream().anyMatch(this::varies)
                        ? Servers.ONE
                        : QueueOptions.servers(options, Evaluator.plain(LawFormulas.DIGITS));
            });
        }
        entry.optional(QueueOptions.ARRIVALS, text -> inSymbols(LawFormulas.read(text, parameters.keySet())))
                .ifPresent(law -> options.put(QueueOptions.ARRIVALS, law));
        List<String> sizes = entry.optional("size", Lists::split).orElse(List.of());
        Setup setup = new Setup(
                Collections.unmodifiableSortedMap(parameters),
                Collections.unmodifiableMap(options),
                entry.optional(
                                "size",
                                unused -> sizes.stream()
                                        .filter(this::hasParameter)
                                        .map(text -> inSymbols(LawFormulas.read(text, parameters.keySet())))
                                        .toList())
                        .orElse(List.of()),
                sizes.size() == 1,
                entry.has("load"),
                entry.optional(
                        "jobs",
                        text -> inSymbols(Vocabulary.plain(
                                Formula.parse(text),
                                Stream.concat(parameters.keySet().stream(), Stream.of("rho"))
                                        .toList()))),
                entry.optional("resolution", SetupReader::resolution));
        if (setup.hasClasses() && options.values().stream().noneMatch(this::varies)) {
            BadInputException.at(
                    entry.place(), () -> setup.traffic(setup.traffics().get(0), Map.of()));
        }
        return setup;
    }

    /** The size laws and families that depend on no parameter. */
    SizeRange fixedSizes() {
        SizeRange none = new SizeRange(List.of(), List.of());
        return entry.optional("size", text -> {
                    String fixed = Lists.split(text).stream()
                            .filter(item -> !hasParameter(item))
                            .collect(Collectors.joining(","));
                    return fixed.isEmpty() ? none : SizeRange.parse(fixed);
                })
                .orElseGet(() -> options.containsKey(QueueOptions.CLASSES) ? none : SizeRange.parse("any"));
    }

    private List<Formula> classes(String text) {
        return Stream.of(text.split(";", -1))
                .map(each -> inSymbols(LawFormulas.jobClass(each, parameters.keySet())))
                .toList();
    }

    private static BigFraction resolution(String text) {
        BigFraction share = Rationals.parseShare(text);
        if (share.signum() <= 0 || share.compareTo(BigFraction.ONE) >= 0) {
            throw new BadInputException(
                    Names.quote(text) + " must be a share above 0 and below 1, such as 0.08 or \"8%\"");
        }
        return share;
    }

    private boolean hasParameter(String size) {
        return size.contains("(") && LawFormulas.dependingOn(parameters.keySet(), size) != null;
    }

    private boolean varies(Formula formula) {
        return parameters.keySet().stream().map(Setup::symbol).anyMatch(formula::uses);
    }

    private Formula inSymbols(Formula formula) {
        return Vocabulary.inSymbols(formula, parameters.keySet());
    }
}
