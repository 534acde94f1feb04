package org.queuecheck.verify.claim;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.model.BadInputException;
import org.queuecheck.model.Metric;
import org.queuecheck.model.Policy;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.text.Names;

/** Checks one call of a metric, such as {@code raqfm_mean(fcfs, class=1, servers=2)}, and adds the claim's defaults. */
final class MetricCall {
    private static final String LOAD = "load";

    static final List<String> OPTIONS = List.of(
            QueueOptions.CLASS,
            LOAD,
            QueueOptions.SIZE,
            QueueOptions.CLASSES,
            QueueOptions.SERVERS,
            QueueOptions.SPEED,
            QueueOptions.POOLED,
            QueueOptions.ARRIVALS,
            QueueOptions.FOUND,
            QueueOptions.CUT);

    private final Metric metric;
    private final Formula.Call call;
    private final Setup setup;
    private final UnaryOperator<Formula> number;

    /** {@code number} checks a formula that stands for a number. */
    MetricCall(Metric metric, Formula.Call call, Setup setup, UnaryOperator<Formula> number) {
        this.metric = metric;
        this.call = call;
        this.setup = setup;
        this.number = number;
    }

    static String form(Metric metric) {
        return metric.function()
                + switch (metric.argument()) {
                    case NONE -> "(policy)";
                    case OPTIONAL_SIZE -> "(policy) or " + metric.function() + "(policy, x)";
                    case COUNT -> "(policy, n)";
                    case MEAN_SIZE -> "(policy, x)";
                };
    }

    Formula check() {
        List<Formula> arguments = call.operands().stream()
                .filter(operand -> operand.label().isEmpty())
                .toList();
        if (arguments.size() < (metric.argument().isRequired() ? 2 : 1)
                || arguments.size() > (metric.argument() == Metric.Argument.NONE ? 1 : 2)) {
            throw new BadInputException(
                    Names.quote(call.toString()) + " has the wrong number of arguments; write " + form(metric));
        }
        // A hyphen in a policy's name was read as a minus.
        String name = arguments.get(0).toString();
        if (name.equals("policy")) {
            throw new BadInputException(
                    "'policy' stands for nothing here; name one, such as fcfs, or give the claim the key policy");
        }
        Policy policy = Policy.parse(arguments.get(0) instanceof Formula.Call ? name : name.replace(" ", ""));
        Map<String, Formula> given = given();
        Map<String, Formula> options = defaults(given);
        if (given.containsKey(QueueOptions.SIZE) || given.containsKey(QueueOptions.CLASSES)) {
            options.keySet().removeAll(List.of(QueueOptions.SIZE, QueueOptions.CLASSES));
        }
        options.putAll(given);
        options.keySet().removeAll(setup.parameters().keySet());
        Formula load = options.remove(LOAD);
        if (load != null || (setup.hasLoad() && !given.containsKey(QueueOptions.CLASSES))) {
            options.computeIfPresent(
                    QueueOptions.CLASSES, (key, rates) -> new Formula.Call(QueueOptions.SHARES, rates.operands()));
        }
        return Measure.call(
                metric,
                policy,
                !metric.needsLoad() ? Formula.of(BigFraction.ONE_HALF) : load == null ? Formula.name("rho") : load,
                options,
                arguments.stream().skip(1).map(number).toList());
    }

    private Map<String, Formula> given() {
        Map<String, Formula> given = new TreeMap<>();
        for (Formula operand : call.operands()) {
            operand.label().ifPresent(label -> {
                if (given.put(label, BadInputException.at(label, () -> value(label, operand.operand(0)))) != null) {
                    throw new BadInputException("'" + label + "' is given twice in " + Names.quote(call.toString()));
                }
            });
        }
        if (given.containsKey(QueueOptions.SIZE) && given.containsKey(QueueOptions.CLASSES)) {
            throw new BadInputException(
                    Names.quote(call.toString()) + " has both size= and classes=; give one or the other");
        }
        return given;
    }

    private Formula value(String label, Formula value) {
        if ((label.equals(QueueOptions.CLASS) && !metric.isPerClass())
                || (List.of(QueueOptions.FOUND, QueueOptions.CUT).contains(label)
                        && metric != Metric.RAQFM_MEAN
                        && metric != Metric.RAQFM_UNFAIRNESS)) {
            throw new BadInputException(metric.function() + " does not take this option");
        }
        if (!OPTIONS.contains(label) && !setup.parameters().containsKey(label)) {
            throw Names.unknown(
                    "option",
                    label,
                    Stream.concat(OPTIONS.stream(), setup.parameters().keySet().stream())
                            .toList());
        }
        return switch (label) {
            case QueueOptions.SIZE, QueueOptions.ARRIVALS -> LawFormulas.check(value, number);
            case QueueOptions.POOLED -> number.apply(Vocabulary.truthAsNumber(value));
            case QueueOptions.CLASSES -> {
                if (!value.calls(QueueOptions.RATES)
                        || value.operands().isEmpty()
                        || !value.operands().stream().allMatch(Formula::isPair)) {
                    throw new BadInputException(
                            "write each rate with its law, as in rates(0.1:exp(mean=1), 0.2:exp(mean=3))");
                }
                yield value.mapOperands(pair ->
                        Formula.pair(number.apply(pair.operand(0)), LawFormulas.check(pair.operand(1), number)));
            }
            default -> number.apply(value);
        };
    }

    /** The claim's own options, with the parameters that the call sets put into them. */
    private Map<String, Formula> defaults(Map<String, Formula> given) {
        Map<String, Formula> changed = new HashMap<>();
        Map<String, Formula> options = new TreeMap<>(setup.options());
        for (String parameter : setup.parameters().keySet()) {
            Formula value = given.get(parameter);
            if (value == null) {
                continue;
            }
            changed.put(Setup.symbol(parameter), value);
            if (setup.sizes().stream().anyMatch(law -> law.uses(Setup.symbol(parameter)))) {
                if (!setup.hasOneSize()) {
                    throw new BadInputException(parameter + "= changes the size law, so the claim may list only one");
                }
                options.put(QueueOptions.SIZE, setup.sizes().get(0));
            }
        }
        options.replaceAll((name, value) -> value.with(changed));
        return options;
    }
}
