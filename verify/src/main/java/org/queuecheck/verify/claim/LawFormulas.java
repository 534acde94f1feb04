package org.queuecheck.verify.claim;

import static java.util.Objects.requireNonNull;

import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.queuecheck.analytic.ball.Real;
import org.queuecheck.analytic.ball.Undefined;
import org.queuecheck.analytic.evaluate.Evaluator;
import org.queuecheck.model.BadInputException;
import org.queuecheck.model.JobClass;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.size.SizeLaw;
import org.queuecheck.model.size.Sizes;
import org.queuecheck.model.text.Lists;
import org.queuecheck.model.text.Names;
import org.queuecheck.model.text.Rationals;

/** Size laws and classes whose numbers are formulas, such as {@code exp(mean=8/(1+ratio))}. */
public final class LawFormulas {
    private static final List<String> LAW_NAMES = Sizes.names();

    static final int DIGITS = 30;

    /** The start of the name of a call that stands for a law with no formula in it. */
    private static final String FIXED = "law ";

    private LawFormulas() {}

    public static SizeLaw size(String text, Map<String, BigFraction> parameters) {
        Formula law = dependingOn(parameters.keySet(), text);
        return law == null ? Sizes.parse(text) : size(check(law, parameters.keySet()), evaluator(parameters));
    }

    public static JobClass jobClass(String text, Map<String, BigFraction> parameters) {
        return dependingOn(parameters.keySet(), "class(" + text + ")") == null
                ? JobClass.parse(text)
                : jobClass(jobClass(text, parameters.keySet()), evaluator(parameters));
    }

    /** The value of a formula in the parameters. */
    public static BigFraction number(String text, Map<String, BigFraction> parameters) {
        return number(Vocabulary.plain(Formula.parse(text), parameters.keySet()), evaluator(parameters));
    }

    /** Reads a law in which these parameters may occur. */
    static Formula read(String text, Collection<String> parameters) {
        Formula law = dependingOn(parameters, text);
        return law == null ? Formula.call(FIXED + Sizes.parse(text)) : check(law, parameters);
    }

    /** The formula for printing, with each law that has no formula in it as it was typed. */
    static Formula unmarked(Formula formula) {
        return formula.rewrite(
                part -> part instanceof Formula.Call call && call.function().startsWith(FIXED)
                        ? Formula.name(call.function().substring(FIXED.length()))
                        : part);
    }

    /** The text as a formula, if it is one and uses a parameter. */
    static @Nullable Formula dependingOn(Collection<String> parameters, String text) {
        if (parameters.isEmpty() || Names.normalize(text).contains("empirical")) {
            return null;
        }
        Formula formula = BadInputException.at("in " + Names.quote(text), () -> Formula.parse(text));
        return parameters.stream().anyMatch(formula::uses) ? formula : null;
    }

    /** Reads {@code rate=...,size=...} as the pair {@code rate:size}. */
    static Formula jobClass(String text, Collection<String> parameters) {
        Map<String, String> values = Lists.named(text, List.of("rate", "size"));
        if (values.size() < 2) {
            throw new BadInputException(Names.quote(text) + " needs rate= and size=, as in rate=0.1,size=exp(mean=4)");
        }
        return Formula.pair(
                Vocabulary.plain(Formula.parse(requireNonNull(values.get("rate"))), parameters),
                read(requireNonNull(values.get("size")), parameters));
    }

    /** Checks that the formula has the form of a law, with numbers that use only these names. */
    static Formula check(Formula law, Collection<String> names) {
        return check(law, number -> Vocabulary.plain(number, names));
    }

    static Formula check(Formula law, UnaryOperator<Formula> checkNumber) {
        Formula checked = mapNumbers(law, checkNumber);
        List<Formula> numbers = new ArrayList<>();
        mapNumbers(checked, number -> {
            numbers.add(number);
            return number;
        });
        // A law of plain numbers can be tried at once.
        if (numbers.stream()
                .flatMap(Formula::parts)
                .noneMatch(part -> part instanceof Formula.Name || part instanceof Formula.Call)) {
            size(checked, Evaluator.plain(DIGITS));
        }
        return checked;
    }

    static JobClass jobClass(Formula pair, Evaluator evaluator) {
        return new JobClass(number(pair.operand(0), evaluator), size(pair.operand(1), evaluator));
    }

    /** The law, if it has no formula in it. */
    static Optional<SizeLaw> fixed(Formula law) {
        return law instanceof Formula.Call call && call.function().startsWith(FIXED)
                ? Optional.of(Sizes.parse(call.function().substring(FIXED.length())))
                : Optional.empty();
    }

    static SizeLaw size(Formula law, Evaluator evaluator) {
        return fixed(law)
                .orElseGet(() -> Sizes.parse(text(
                        mapNumbers(law, part -> Formula.name(Rationals.format(number(part, evaluator)))))));
    }

    static Evaluator evaluator(Map<String, BigFraction> parameters) {
        Evaluator evaluator = Evaluator.plain(DIGITS);
        for (Map.Entry<String, BigFraction> parameter : parameters.entrySet()) {
            evaluator = evaluator.with(parameter.getKey(), evaluator.of(parameter.getValue()));
        }
        return evaluator;
    }

    /** An irrational number is cut to 25 digits, which no method can tell from it. */
    static BigFraction fraction(Real value) {
        return value.isExact()
                ? value.toFraction()
                : Rationals.of(value.centre().round(new MathContext(25)));
    }

    static BigFraction number(Formula formula, Evaluator evaluator) {
        try {
            // A long decimal here is a value and not a rounded figure.
            Real value = evaluator.value(formula.rewrite(
                    part -> part instanceof Formula.Constant number ? Formula.of(number.value()) : part));
            if (value.isInfinite()
                    || value.isUnknown()
                    || (!value.isExact() && value.logRadius() > value.logMagnitude() - 17)) {
                throw new Undefined("it is infinite, or not known to enough digits");
            }
            return fraction(value);
        } catch (Undefined e) {
            throw new BadInputException(Names.quote(formula.toString()) + " has no value: " + e.getMessage());
        }
    }

    private static String text(Formula law) {
        return law.toString().replace(", ", ",");
    }

    private static Formula mapNumbers(Formula law, UnaryOperator<Formula> change) {
        if (!(law instanceof Formula.Call call) || !LAW_NAMES.contains(call.function())) {
            throw Names.unknown("size law", law.toString().replaceAll("\\(.*", ""), LAW_NAMES);
        }
        return law.mapOperands(argument -> {
            if (argument.label().isPresent()) {
                return argument.mapOperands(change);
            }
            if (!argument.isPair()) {
                return mapNumbers(argument, change);
            }
            return Formula.pair(
                    change.apply(argument.operand(0)),
                    law.calls("mix") ? mapNumbers(argument.operand(1), change) : change.apply(argument.operand(1)));
        });
    }
}
