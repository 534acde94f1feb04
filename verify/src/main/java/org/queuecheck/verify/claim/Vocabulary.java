package org.queuecheck.verify.claim;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.analytic.evaluate.Definitions;
import org.queuecheck.model.BadInputException;
import org.queuecheck.model.Metric;
import org.queuecheck.model.Policy;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.text.Names;

/** The names and functions of the claim language. */
final class Vocabulary {
    private static final List<String> NAMES =
            List.of("lambda", "rho", "m1", "m2", "m3", "scv", "min_size", "max_size", "x", "inf", "pi");

    /** How each function is written. */
    private static final List<String> FORMS = List.of(
            "pdf(x)",
            "cdf(x)",
            "tail(x)",
            "atom(x)",
            "load_below(x)",
            "load_under(x)",
            "load_above(x)",
            "load_from(x)",
            "load_capped(x)",
            "moment_below(k, x)",
            "moment_above(k, x)",
            "moment_from(k, x)",
            "moment_capped(k, x)",
            "sqrt(a)",
            "exp(a)",
            "log(a)",
            "abs(a)",
            "floor(a)",
            "if(condition, a, b)",
            "min(a, b)",
            "max(a, b)",
            "gamma(a)",
            "gamma_lower(a, z)",
            "gamma_upper(a, z)",
            "erfc(z)",
            "polylog(s, z)",
            "integral(f, t, a, b)",
            "sum(f, k, a, b)",
            "diff(f, x)",
            "limit(f, x, a)");

    /** A definition repeats its argument, so functions nested in one another grow by a factor at each level. */
    private static final int MOST_PARTS = 20_000;

    private Vocabulary() {}

    /** Checks a number-valued formula, and returns it ready to be evaluated. */
    static Formula number(Formula formula) {
        return requireModerate(Definitions.expand(check(formula, NAMES)));
    }

    private static Formula requireModerate(Formula expanded) {
        if (expanded.isLargerThan(MOST_PARTS)) {
            throw new BadInputException("with its functions written out, the formula has more than " + MOST_PARTS
                    + " parts; nest them less deeply");
        }
        return expanded;
    }

    /** Checks a formula that is about no queue, and uses only these names. */
    static Formula plain(Formula formula, Collection<String> names) {
        Formula checked =
                check(formula, Stream.concat(names.stream(), Stream.of("pi")).toList());
        if (checked.parts()
                .anyMatch(part -> part instanceof Formula.Call call
                        && !List.of("sqrt", "exp", "log", "abs", "floor", "if", "min", "max", "gamma")
                                .contains(call.function()))) {
            throw new BadInputException(
                    Names.quote(formula.toString()) + " may use only numbers, parameters and elementary functions");
        }
        return checked;
    }

    private static Formula check(Formula formula, List<String> names) {
        if (formula instanceof Formula.Name name && !names.contains(name.name())) {
            Optional<String> form =
                    forms().filter(each -> each.startsWith(name.name() + "(")).findFirst();
            throw form.map(each -> new BadInputException("'" + name + "' is a function; write " + each))
                    .orElseGet(() -> Names.unknown("name", name.name(), names));
        }
        if (formula instanceof Formula.Operation operation
                && (operation.operator().isLogical() || operation.operator().isComparison())) {
            throw new BadInputException(
                    Names.quote(formula.toString()) + " is a statement, but a number is needed there");
        }
        if (!(formula instanceof Formula.Call call)) {
            return formula.mapOperands(operand -> check(operand, names));
        }
        for (Metric metric : Metric.values()) {
            if (call.calls(metric.function())) {
                return measure(metric, call, names);
            }
        }
        if (names.contains(call.function())) {
            throw new BadInputException("'" + call.function() + "' is a number, not a function; "
                    + (call.calls("rho") ? "write load_below(x) for the load of sizes up to x, or " : "write ")
                    + "'*' for a product");
        }
        String form = forms().filter(each -> each.startsWith(call.function() + "("))
                .findFirst()
                .orElseThrow(() -> Names.unknown(
                        "function",
                        call.function(),
                        forms().map(each -> each.substring(0, each.indexOf('(')))
                                .toList()));
        int count = form.split(",", -1).length;
        if (call.operands().size() != count
                && !((call.calls("min") || call.calls("max")) && call.operands().size() > count)) {
            throw new BadInputException(
                    Names.quote(call.toString()) + " has the wrong number of arguments; write " + form);
        }
        if (call.calls("if")) {
            return Formula.call(
                    "if",
                    condition(call.operand(0), names),
                    check(call.operand(1), names),
                    check(call.operand(2), names));
        }
        if (call.calls("diff")) {
            return derivative(call, names);
        }
        return call.bindsVariable() ? binder(call, names, form) : call.mapOperands(operand -> check(operand, names));
    }

    private static Formula condition(Formula formula, List<String> names) {
        if (!(formula instanceof Formula.Operation operation)
                || !(operation.operator().isLogical() || operation.operator().isComparison())) {
            throw new BadInputException(
                    Names.quote(formula.toString()) + " is a number, but if needs a condition such as x < 1");
        }
        return formula.mapOperands(
                operand -> operation.operator().isLogical() ? condition(operand, names) : check(operand, names));
    }

    private static Stream<String> forms() {
        return Stream.concat(Stream.of(Metric.values()).map(Vocabulary::form), FORMS.stream());
    }

    private static String form(Metric metric) {
        return metric.function()
                + switch (metric.argument()) {
                    case NONE -> "(policy)";
                    case OPTIONAL_SIZE -> "(policy) or " + metric.function() + "(policy, x)";
                    case COUNT -> "(policy, n)";
                    case MEAN_SIZE -> "(policy, x)";
                };
    }

    private static Formula measure(Metric metric, Formula.Call call, List<String> names) {
        int count = call.operands().size();
        if (count < (metric.argument().isRequired() ? 2 : 1)
                || count > (metric.argument() == Metric.Argument.NONE ? 1 : 2)) {
            throw new BadInputException(
                    Names.quote(call.toString()) + " has the wrong number of arguments; write " + form(metric));
        }
        // A hyphen in a policy's name was read as a minus.
        String name = call.operand(0).toString();
        Policy policy = Policy.parse(call.operand(0) instanceof Formula.Call ? name : name.replace(" ", ""));
        return new Measure(metric, policy)
                .of(Stream.concat(
                                Stream.of(metric.needsLoad() ? Formula.name("rho") : Formula.of(BigFraction.ONE_HALF)),
                                call.operands().stream().skip(1).map(size -> check(size, names)))
                        .toList());
    }

    private static Formula derivative(Formula.Call call, List<String> names) {
        String variable = call.operand(1).toString();
        if (variable.equals("lambda")) {
            return Formula.name("m1").times(Formula.call("diff", check(call.operand(0), names), Formula.name("rho")));
        }
        if (!names.contains(variable) || isConstant(variable)) {
            throw new BadInputException("diff cannot be taken by " + Names.quote(variable)
                    + "; use x, rho, lambda, or the variable of an enclosing integral");
        }
        return call.mapOperands(operand -> check(operand, names));
    }

    private static Formula binder(Formula.Call call, List<String> names, String form) {
        if (!(call.operand(1) instanceof Formula.Name variable) || isConstant(variable.name())) {
            throw new BadInputException(Names.quote(call.operand(1).toString()) + " cannot be the variable in " + form
                    + "; use x, rho or a new name such as t");
        }
        List<String> inner = Stream.concat(names.stream(), Stream.of(variable.name()))
                .distinct()
                .toList();
        return new Formula.Call(
                call.function(),
                IntStream.range(0, call.operands().size())
                        .mapToObj(i -> check(call.operand(i), i < 2 ? inner : names))
                        .toList());
    }

    private static boolean isConstant(String name) {
        return NAMES.contains(name) && !name.equals("x") && !name.equals("rho");
    }
}
