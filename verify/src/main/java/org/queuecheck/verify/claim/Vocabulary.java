package org.queuecheck.verify.claim;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.queuecheck.analytic.evaluate.Definitions;
import org.queuecheck.model.BadInputException;
import org.queuecheck.model.Metric;
import org.queuecheck.model.formula.Builtin;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.formula.Operator;
import org.queuecheck.model.text.Names;

/** The names and functions of the claim language. */
final class Vocabulary {
    private static final List<String> NAMES =
            List.of("lambda", "rho", "m1", "m2", "m3", "scv", "min_size", "max_size", "x", "inf", "pi");

    private static final int MOST_ROWS = 100;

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
            "table(key, 0.5:1.35)",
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

    private final Setup setup;

    Vocabulary(Setup setup) {
        this.setup = setup;
    }

    /** Checks a number-valued formula, and returns it ready to be evaluated. */
    Formula number(Formula formula) {
        Formula checked = check(
                formula,
                Stream.concat(NAMES.stream(), setup.parameters().keySet().stream())
                        .toList());
        // The load is a share of the servers' capacity, and the definitions take that to be 1.
        return requireModerate(Definitions.expand(setup.capacity()
                .map(capacity -> checked.with("lambda", capacity.times(Formula.name("lambda"))))
                .orElse(checked)));
    }

    /** Returns the name as formulas spell it, if a parameter may have it. */
    static String parameter(String typed) {
        String name = Names.normalize(typed).replace('-', '_');
        if (!name.matches("[a-z][a-z0-9_]*")
                || Stream.of(NAMES, MetricCall.OPTIONS, List.of("policy", "and", "or", "not", "true", "false"))
                        .anyMatch(taken -> taken.contains(name))) {
            throw new BadInputException(Names.quote(typed)
                    + " cannot name a parameter; use a word that the language does not, such as ratio");
        }
        return name;
    }

    static Formula inSymbols(Formula formula, Collection<String> parameters) {
        return formula.with(
                parameters.stream().collect(Collectors.toMap(name -> name, name -> Formula.name(Setup.symbol(name)))));
    }

    /** Whether the formula is true or false, and not a number. */
    static boolean isCondition(Formula formula) {
        return formula instanceof Formula.Operation operation
                && (operation.operator().isLogical() || operation.operator().isComparison());
    }

    static Formula truthAsNumber(Formula formula) {
        return formula.with(Map.of("true", Formula.of(1), "false", Formula.of(0)));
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
        Formula checked = new Vocabulary(Setup.PLAIN)
                .check(formula, Stream.concat(names.stream(), Stream.of("pi")).toList());
        if (checked.parts()
                .anyMatch(part -> part instanceof Formula.Call call
                        && !List.of("sqrt", "exp", "log", "abs", "floor", "if", "min", "max", "gamma")
                                .contains(call.function()))) {
            throw new BadInputException(
                    Names.quote(formula.toString()) + " may use only numbers, parameters and elementary functions");
        }
        return checked;
    }

    private Formula check(Formula formula, List<String> names) {
        // A parameter or a variable may take this name, and then hides the service rate.
        if (formula.equals(Formula.name("mu")) && !names.contains("mu") && names.contains("m1")) {
            return Formula.of(1).over(Formula.name("m1"));
        }
        if (formula instanceof Formula.Name name && !names.contains(name.name())) {
            Optional<String> form =
                    forms().filter(each -> each.startsWith(name.name() + "(")).findFirst();
            throw form.map(each -> new BadInputException("'" + name + "' is a function; write " + each))
                    .orElseGet(() -> Names.unknown("name", name.name(), names));
        }
        if (isCondition(formula)) {
            throw new BadInputException(
                    Names.quote(formula.toString()) + " is a statement, but a number is needed there");
        }
        if (!(formula instanceof Formula.Call call)) {
            return formula instanceof Formula.Name
                    ? inSymbols(formula, setup.parameters().keySet())
                    : formula.mapOperands(operand -> check(operand, names));
        }
        if (call.label().isPresent() || call.isPair()) {
            throw new BadInputException(Names.quote(call.toString()) + " is not a number; "
                    + (call.isPair()
                            ? "pairs belong in table(...)"
                            : "only a metric takes options, and '==' compares"));
        }
        if (call.calls(Builtin.TABLE)) {
            return table(call, names);
        }
        for (Metric metric : Metric.values()) {
            if (call.calls(metric.function())) {
                return new MetricCall(metric, call, setup, operand -> check(operand, names)).check();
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
                && !((call.calls(Builtin.MIN) || call.calls(Builtin.MAX))
                        && call.operands().size() > count)) {
            throw new BadInputException(
                    Names.quote(call.toString()) + " has the wrong number of arguments; write " + form);
        }
        if (call.calls(Builtin.IF)) {
            return Builtin.IF.of(
                    condition(call.operand(0), names), check(call.operand(1), names), check(call.operand(2), names));
        }
        if (call.calls(Builtin.DIFF)) {
            return derivative(call, names);
        }
        return call.bindsVariable() ? binder(call, names, form) : call.mapOperands(operand -> check(operand, names));
    }

    private Formula condition(Formula formula, List<String> names) {
        if (!(formula instanceof Formula.Operation operation) || !isCondition(formula)) {
            throw new BadInputException(
                    Names.quote(formula.toString()) + " is a number, but if needs a condition such as x < 1");
        }
        return formula.mapOperands(
                operand -> operation.operator().isLogical() ? condition(operand, names) : check(operand, names));
    }

    private static Stream<String> forms() {
        return Stream.concat(Stream.of(Metric.values()).map(MetricCall::form), FORMS.stream());
    }

    /** The value paired with the key. A key that is not listed has none. */
    private Formula table(Formula.Call call, List<String> names) {
        if (call.operands().size() < 2
                || call.operands().size() > MOST_ROWS
                || !call.operands().stream().skip(1).allMatch(Formula::isPair)) {
            throw new BadInputException(
                    "write a table as a key and at most " + MOST_ROWS + " pairs, as in table(rho, 0.5:1.35, 0.6:1.46)");
        }
        Formula key = check(call.operand(0), names);
        if (key.parts().count() > MOST_ROWS) {
            throw new BadInputException("the key of a table must be short, such as rho");
        }
        Formula chosen = Formula.of(0).over(Formula.of(0));
        for (int i = call.operands().size() - 1; i > 0; i--) {
            Formula row = call.operand(i).mapOperands(operand -> check(operand, names));
            chosen = Builtin.IF.of(Formula.apply(Operator.EQUAL, key, row.operand(0)), row.operand(1), chosen);
        }
        return chosen;
    }

    private void requireFree(String variable) {
        if (List.of("rho", "lambda").contains(variable) && setup.hasClasses() && !setup.hasLoad()) {
            throw new BadInputException("the classes' rates fix the load, so " + variable
                    + " cannot vary; give the claim a load to scale them to");
        }
    }

    private Formula derivative(Formula.Call call, List<String> names) {
        String variable = call.operand(1).toString();
        requireFree(variable);
        if (variable.equals("lambda")) {
            return setup.capacity()
                    .map(Formula.name("m1")::over)
                    .orElse(Formula.name("m1"))
                    .times(Builtin.DIFF.of(check(call.operand(0), names), Formula.name("rho")));
        }
        if (!names.contains(variable) || isConstant(variable)) {
            throw new BadInputException("diff cannot be taken by " + Names.quote(variable)
                    + "; use x, rho, lambda, or the variable of an enclosing integral");
        }
        return call.mapOperands(operand -> check(operand, names));
    }

    private Formula binder(Formula.Call call, List<String> names, String form) {
        if (!(call.operand(1) instanceof Formula.Name variable) || isConstant(variable.name())) {
            throw new BadInputException(Names.quote(call.operand(1).toString()) + " cannot be the variable in " + form
                    + "; use x, rho or a new name such as t");
        }
        requireFree(variable.name());
        List<String> inner = Stream.concat(names.stream(), Stream.of(variable.name()))
                .distinct()
                .toList();
        return new Formula.Call(
                call.head(),
                IntStream.range(0, call.operands().size())
                        .mapToObj(i -> check(call.operand(i), i < 2 ? inner : names))
                        .toList());
    }

    private boolean isConstant(String name) {
        return (NAMES.contains(name) && !name.equals("x") && !name.equals("rho"))
                || setup.parameters().containsKey(name);
    }
}
