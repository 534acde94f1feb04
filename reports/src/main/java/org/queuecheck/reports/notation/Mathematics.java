package org.queuecheck.reports.notation;

import static org.queuecheck.reports.notation.Boxes.applied;
import static org.queuecheck.reports.notation.Boxes.cases;
import static org.queuecheck.reports.notation.Boxes.filled;
import static org.queuecheck.reports.notation.Boxes.fraction;
import static org.queuecheck.reports.notation.Boxes.isScript;
import static org.queuecheck.reports.notation.Boxes.large;
import static org.queuecheck.reports.notation.Boxes.negated;
import static org.queuecheck.reports.notation.Boxes.pair;
import static org.queuecheck.reports.notation.Boxes.power;
import static org.queuecheck.reports.notation.Boxes.product;
import static org.queuecheck.reports.notation.Boxes.sum;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.analytic.derivation.Step;
import org.queuecheck.model.Metric;
import org.queuecheck.model.formula.Builtin;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.formula.Operator;
import org.queuecheck.model.text.Rationals;
import org.queuecheck.reports.notation.TexBox.Binding;

/**
 * Prints formulas as a queueing theorist writes them, in LaTeX that KaTeX reads too and that needs no package. A long
 * formula can be broken into lines when it is set as inline mathematics.
 */
public final class Mathematics {
    private static final Mathematics DISPLAY = new Mathematics(false);
    private static final Mathematics SMALL = new Mathematics(true);
    private static final Map<String, Metric> METRICS =
            Stream.of(Metric.values()).collect(Collectors.toUnmodifiableMap(Metric::function, metric -> metric));

    /** Whether this is a script or a short argument, where fractions take a slash. */
    private final boolean small;

    private Mathematics(boolean small) {
        this.small = small;
    }

    public static String latex(Formula formula) {
        return DISPLAY.print(formula).tex();
    }

    /** A step of a derivation, with its condition. */
    public static String latex(Step step) {
        String label = step.label()
                .replace("Var", "\\mathrm{Var}")
                .replace("DF", "\\mathrm{DF}")
                .replace("<=", "\\le ")
                .replace("inf", "\\infty")
                .replace("rho", "\\rho")
                .replaceAll("max|worst|unfair|crit|tail", "\\\\mathrm{$0}")
                .replaceAll("^([a-z])(\\d+)$", "$1_{$2}");
        return label
                + sign(step.relation())
                + latex(step.value())
                + step.condition()
                        .map(condition -> " \\quad\\allowbreak\\textrm{if } " + latex(condition))
                        .orElse("");
    }

    /** Whether the step is sure to fit on one line. */
    public static boolean isShort(Step step) {
        return DISPLAY.print(step.value()).width()
                        + step.label().length()
                        + step.condition()
                                .map(condition -> 5 + DISPLAY.print(condition).width())
                                .orElse(0.0)
                <= TexBox.WIDEST;
    }

    private TexBox print(Formula formula) {
        if (formula instanceof Formula.Constant constant) {
            return constant(constant.value());
        }
        if (formula instanceof Formula.Name name) {
            return Symbols.name(name.name());
        }
        if (formula instanceof Formula.Call call) {
            return call(call);
        }
        Operator operator = ((Formula.Operation) formula).operator();
        if (operator == Operator.AND) {
            return conjunction(formula);
        }
        if ((operator == Operator.TIMES || operator == Operator.DIVIDE)
                && formula.operand(0).is(Operator.NEGATE)) {
            // (-a) b is written -a b.
            return negated(print(Formula.apply(operator, formula.operand(0).operand(0), formula.operand(1))));
        }
        TexBox left = print(formula.operand(0));
        return switch (operator) {
            case NEGATE -> negated(left);
            case NOT -> TexBox.atom("\\textrm{not }", 4).then(left.between("(", ")"), Binding.RELATION);
            case OR ->
                TexBox.row(
                        " \\quad\\textrm{or}\\quad\\allowbreak ",
                        6,
                        List.of(bracketAnd(left), bracketAnd(print(formula.operand(1)))),
                        Binding.OR);
            case PLUS, MINUS -> sum(left, operator, print(formula.operand(1)));
            case TIMES -> product(left, print(formula.operand(1)), small);
            case DIVIDE -> fraction(left, print(formula.operand(1)), small);
            case POWER -> power(left, SMALL.print(formula.operand(1)));
            default -> related(left.atLeast(Binding.SUM), formula);
        };
    }

    private static TexBox bracketAnd(TexBox part) {
        return part.binding() == Binding.AND ? part.between("(", ")") : part;
    }

    private TexBox constant(BigFraction value) {
        if (value.signum() < 0) {
            return negated(constant(value.negate()));
        }
        String[] parts = Rationals.format(value).split("[/e]", -1);
        TexBox first = TexBox.run(parts[0], "%s");
        if (parts.length == 1) {
            return first;
        }
        TexBox second = TexBox.run(parts[1], "%s");
        if (Rationals.format(value).contains("/")) {
            return fraction(first, second, small);
        }
        TexBox scale = power(TexBox.atom("10", 2), second);
        return parts[0].equals("1") ? scale : TexBox.row(" \\times ", 2, List.of(first, scale), Binding.PRODUCT);
    }

    private static String sign(Operator relation) {
        return switch (relation) {
            case EQUAL -> " = ";
            case AT_MOST -> " \\le ";
            case AT_LEAST -> " \\ge ";
            case LESS -> " < ";
            default -> " > ";
        };
    }

    /** A comparison whose left side is already printed. */
    private TexBox related(TexBox left, Formula comparison) {
        String relation = sign(((Formula.Operation) comparison).operator());
        return TexBox.row(
                relation, 2.5, List.of(left, print(comparison.operand(1)).atLeast(Binding.SUM)), Binding.RELATION);
    }

    /** Comparisons that share their middle terms are joined into a chain again. */
    private TexBox conjunction(Formula formula) {
        List<TexBox> parts = new ArrayList<>();
        Formula previous = null;
        for (Formula part : conjuncts(formula).toList()) {
            if (previous != null
                    && isComparison(previous)
                    && isComparison(part)
                    && previous.operand(1).equals(part.operand(0))) {
                parts.add(related(parts.remove(parts.size() - 1), part));
            } else {
                parts.add(print(part).atLeast(Binding.AND));
            }
            previous = part;
        }
        return parts.size() == 1
                ? parts.get(0)
                : TexBox.row(" \\quad\\textrm{and}\\quad\\allowbreak ", 7, parts, Binding.AND);
    }

    private static Stream<Formula> conjuncts(Formula formula) {
        return formula.is(Operator.AND)
                ? formula.operands().stream().flatMap(Mathematics::conjuncts)
                : Stream.of(formula);
    }

    private static boolean isComparison(Formula formula) {
        return formula instanceof Formula.Operation operation
                && operation.operator().isComparison();
    }

    private TexBox call(Formula.Call call) {
        if (call.label().isPresent()) {
            return TexBox.row(
                    "{=}",
                    1.5,
                    List.of(Symbols.upright(call.label().orElseThrow()), SMALL.print(call.operand(0))),
                    Binding.RELATION);
        }
        if (call.isPair()) {
            return pair(each(call.operands()));
        }
        if (call.operands().isEmpty()) {
            return Symbols.upright(call.function());
        }
        Metric metric = METRICS.get(call.function());
        if (metric != null) {
            return metric(metric, call.operands());
        }
        if (call.operands().stream().anyMatch(operand -> operand.label().isPresent())) {
            return applied(Symbols.upright(call.function()), each(call.operands()));
        }
        if (call.calls(Builtin.TABLE) && call.operands().stream().skip(1).allMatch(Formula::isPair)) {
            return table(call);
        }
        Optional<String> form = Symbols.form(call.function());
        List<TexBox> operands = (form.isPresent() ? SMALL : this).each(call.operands());
        return form.flatMap(pattern -> filled(pattern, operands))
                .or(() -> special(call, operands))
                .orElseGet(() -> applied(Symbols.function(call.function()), operands));
    }

    private List<TexBox> each(List<Formula> formulas) {
        return formulas.stream().map(this::print).toList();
    }

    /** A limit or an exponent in its small form. Only a short one is printed twice, which keeps the work linear. */
    private TexBox shrunk(Formula.Call call, List<TexBox> operands, int index) {
        return small || call.operand(index).parts().count() > Boxes.WIDEST_SCRIPT
                ? operands.get(index)
                : SMALL.print(call.operand(index));
    }

    /** The functions with a layout of their own. Empty for the others, and where a part is too large for it. */
    private Optional<TexBox> special(Formula.Call call, List<TexBox> operands) {
        TexBox body = operands.get(0);
        TexBox printed = switch (call.function() + "/" + operands.size()) {
            case "sqrt/1" ->
                body.fits()
                        ? new TexBox("\\sqrt{" + body.tex() + "}", body.width() + 1.5, body.height(), Binding.RAISED)
                        : power(body, TexBox.atom("1/2", 3));
            case "abs/1" -> body.between("|", "|");
            case "floor/1" -> body.between("\\lfloor", "\\rfloor");
            case "exp/1" -> {
                TexBox exponent = shrunk(call, operands, 0);
                yield exponent.width() <= 12 && exponent.height() == 0 ? power(TexBox.atom("e", 1), exponent) : null;
            }
            case "integral/4" ->
                large(
                        "\\int",
                        shrunk(call, operands, 2),
                        shrunk(call, operands, 3),
                        TexBox.row(
                                " \\, d",
                                1.3,
                                List.of(body.atLeast(Binding.PRODUCT), operands.get(1)),
                                Binding.PRODUCT),
                        Binding.PRODUCT);
            case "sum/4" ->
                large(
                        "\\sum",
                        TexBox.row(" = ", 1, List.of(operands.get(1), shrunk(call, operands, 2)), Binding.RELATION),
                        shrunk(call, operands, 3),
                        body,
                        Binding.OPEN);
            case "limit/3" ->
                large(
                        "\\lim",
                        TexBox.row(" \\to ", 1, List.of(operands.get(1), shrunk(call, operands, 2)), Binding.RELATION),
                        TexBox.atom("", 0),
                        body,
                        Binding.OPEN);
            case "diff/2" ->
                fraction(TexBox.atom("d", 1), TexBox.atom("d", 1).then(operands.get(1), Binding.ATOM), false)
                        .then(body.atLeast(Binding.FRACTION), Binding.OPEN);
            case "if/3" -> small ? null : cases(operands);
            default -> null;
        };
        return Optional.ofNullable(printed);
    }

    /** The keys above their values. */
    private TexBox table(Formula.Call call) {
        List<Formula> pairs = call.operands().subList(1, call.operands().size());
        TexBox key = SMALL.print(call.operand(0));
        List<TexBox> above =
                SMALL.each(pairs.stream().map(pair -> pair.operand(0)).toList());
        List<TexBox> below =
                SMALL.each(pairs.stream().map(pair -> pair.operand(1)).toList());
        TexBox whole = new TexBox(
                "\\left[\\begin{array}{c|" + "c".repeat(pairs.size()) + "}" + key.tex() + " & "
                        + TexBox.row(" & ", 0, above, Binding.ATOM).tex() + " \\\\ \\hline & "
                        + TexBox.row(" & ", 0, below, Binding.ATOM).tex() + "\\end{array}\\right]",
                key.width()
                        + 4
                        + IntStream.range(0, pairs.size())
                                .mapToDouble(i -> 2
                                        + Math.max(
                                                above.get(i).width(),
                                                below.get(i).width()))
                                .sum(),
                1,
                Binding.ATOM);
        return whole.fits() && !small
                ? whole
                : applied(
                        Symbols.upright("table"),
                        Stream.concat(
                                        Stream.of(key),
                                        IntStream.range(0, pairs.size())
                                                .mapToObj(i -> pair(List.of(above.get(i), below.get(i)))))
                                .toList());
    }

    /** The policy is a superscript, a class a subscript, and whatever else is said of the queue follows in brackets. */
    private TexBox metric(Metric metric, List<Formula> operands) {
        TexBox policy = policy(operands.get(0));
        List<Formula> rest = operands.subList(1, operands.size());
        List<TexBox> argument = SMALL.each(
                rest.stream().filter(operand -> operand.label().isEmpty()).toList());
        String form = Symbols.metric(metric, !argument.isEmpty());
        Optional<Formula> jobClass = rest.stream()
                .filter(operand -> form.endsWith("]@")
                        && operand.label().equals(Optional.of("class"))
                        && operand.operand(0).operands().isEmpty())
                .findFirst();
        List<TexBox> queue = each(rest.stream()
                .filter(operand -> operand.label().isPresent() && !jobClass.equals(Optional.of(operand)))
                .toList());
        Optional<TexBox> symbol = filled(form, argument).filter(box -> isScript(policy) && argument.size() <= 1);
        if (symbol.isEmpty()) {
            return applied(
                    Symbols.upright(metric.function()),
                    Stream.of(
                                    List.of(policy),
                                    argument,
                                    queue,
                                    each(jobClass.stream().toList()))
                            .flatMap(List::stream)
                            .toList());
        }
        String scripts =
                jobClass.map(operand -> "_" + SMALL.print(operand.operand(0)).script())
                                .orElse("") + "^{" + policy.tex() + "}";
        TexBox whole = new TexBox(
                symbol.orElseThrow().tex().replace("@", scripts),
                symbol.orElseThrow().width() + 0.75 * policy.width(),
                symbol.orElseThrow().height(),
                Binding.RAISED);
        return queue.isEmpty() ? whole : whole.then(TexBox.list(queue).between("[", "]"), Binding.RAISED);
    }

    private static TexBox policy(Formula policy) {
        if (policy instanceof Formula.Call || policy.equals(Formula.name("policy"))) {
            return SMALL.print(policy);
        }
        // A hyphen in the name was read as a minus.
        String name = policy.toString().toUpperCase(Locale.ROOT).replaceAll("[^A-Z0-9]+", "-");
        return TexBox.atom("\\mathrm{" + name.replace("-", "\\textrm{-}") + "}", 1.3 * name.length());
    }
}
