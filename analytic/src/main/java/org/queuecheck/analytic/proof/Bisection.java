package org.queuecheck.analytic.proof;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.analytic.certificate.Bounds;
import org.queuecheck.analytic.certificate.Box;
import org.queuecheck.analytic.certificate.Certificate;
import org.queuecheck.analytic.certificate.Checker;
import org.queuecheck.analytic.certificate.Hypothesis;
import org.queuecheck.analytic.certificate.Problem;
import org.queuecheck.analytic.enclosure.Enclosures;
import org.queuecheck.analytic.enclosure.Interval;
import org.queuecheck.analytic.enclosure.LawTable;
import org.queuecheck.analytic.enclosure.Midpoints;
import org.queuecheck.analytic.enclosure.RatioBounds;
import org.queuecheck.analytic.enclosure.SizeForms;
import org.queuecheck.analytic.proof.Condition.Literal;
import org.queuecheck.analytic.symbolic.Declined;
import org.queuecheck.analytic.symbolic.LawClass;
import org.queuecheck.analytic.symbolic.LawPieces;
import org.queuecheck.analytic.symbolic.Scope;
import org.queuecheck.analytic.symbolic.SignedVariables;
import org.queuecheck.analytic.symbolic.Work;
import org.queuecheck.model.formula.Builtin;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.size.SizeLaw;
import org.queuecheck.model.size.Sizes;
import org.queuecheck.model.text.Rationals;

/**
 * Refutes comparisons about one law by halving boxes of the load, the size and the parameters, until on each box one
 * of them fails for all values within the enclosures. It cannot finish where a margin vanishes.
 */
final class Bisection {
    private static final int MOST_BOXES = 4000;
    private static final int DEEPEST = 120;

    private final Scope scope;
    private final Work work;
    private final Hypotheses hypotheses;
    private final List<RatioBounds> bounds = new ArrayList<>();
    private final List<SizeForms<Integer>> literals = new ArrayList<>();
    private final List<String> coordinates = new ArrayList<>();
    private final Map<Box, Map<Integer, Bounds>> used = new LinkedHashMap<>();
    private final SizeLaw law;
    private final Enclosures enclosures;
    private List<SignedVariables.Variable> variables = List.of();
    private List<Hypothesis> polynomials = List.of();
    private boolean hasIntegral;

    Bisection(Scope scope, Function<SizeLaw, LawTable> tables, Work work) {
        this.scope = scope;
        this.work = work;
        hypotheses = new Hypotheses(SignedVariables.forBoxes(scope));
        // A statement that does not speak of the law is the same under any.
        law = scope.laws().law().orElse(Sizes.exponential(1));
        enclosures = new Enclosures(tables.apply(law), scope);
    }

    static String describe(String name, Box.Side side) {
        BigFraction end = side.to();
        return (name.equals("rho") ? "load" : name.replace("$", "")) + " " + Rationals.format(side.from())
                + (side.isPoint() ? "" : " to " + (end == null ? "inf" : Rationals.format(end)));
    }

    /** A box has no side for the prover's own variables, and knows of the law only if one is named. */
    private boolean isUsable(Literal literal) {
        Predicate<Formula> own =
                part -> part instanceof Formula.Name name && name.name().startsWith("#");
        Predicate<Formula> aboutLaw = part -> LawClass.isOfLaw(part)
                || (part instanceof Formula.Name name && name.name().matches("m[123]|m.._size"));
        Predicate<Formula> unknown = scope.laws().law().isPresent() ? own : own.or(aboutLaw);
        return !literal.saysSidesDiffer() && literal.difference().parts().noneMatch(unknown);
    }

    /** {@code counts} says which pieces of the range of x the statement is about. */
    Optional<Proof> refute(List<Literal> goals, List<Literal> assumed, Predicate<Box.Side> counts) {

        Declined.unless(goals.stream().anyMatch(this::isUsable), "no one law is named");
        List<Literal> all = Stream.concat(goals.stream(), assumed.stream())
                .filter(this::isUsable)
                .toList();
        all.forEach(this::add);
        variables = hypotheses.chart.variables();
        polynomials = hypotheses.all();
        hasIntegral = variables.stream()
                .anyMatch(variable -> variable.meaning().parts().anyMatch(part -> part.calls(Builtin.INTEGRAL)));
        Stream.concat(Stream.of("rho", "x"), scope.ranges().keySet().stream())
                .distinct()
                .filter(name -> all.stream().anyMatch(literal -> literal.uses(name)))
                .forEach(coordinates::add);
        List<Box> region = region(counts);
        Certificate cover = new Certificate.Cover(
                region.stream().map(box -> cover(box, 0, 0)).toList());
        Problem problem = hypotheses.chart.problem(polynomials, region, Collections.unmodifiableMap(used));
        return Optional.of(
                Proof.of(new Argument(variables, hypotheses.reasons(), List.copyOf(coordinates), problem, cover)));
    }

    private void add(Literal literal) {
        literals.add(SizeForms.of(literal.difference(), scope).map(form -> {
            Hypothesis hypothesis = hypotheses.chart.hypothesis(hypotheses.chart.of(form), literal.relation());
            if (!hypotheses.all().contains(hypothesis)) {
                hypotheses.add(hypothesis, literal.reason());
                bounds.add(new RatioBounds(hypothesis));
            }
            return hypotheses.all().indexOf(hypothesis);
        }));
    }

    private List<Box> region(Predicate<Box.Side> counts) {
        List<List<Box.Side>> choices = new ArrayList<>();
        long boxes = 1;
        for (String name : coordinates) {
            List<Box.Side> sides = name.equals("x")
                    ? sizes().filter(counts).toList()
                    : scope.ranges().getOrDefault(name, List.of(new Box.Side(BigFraction.ZERO, BigFraction.ONE)));
            boxes *= sides.size();
            Declined.unless(boxes > 0 && boxes <= MOST_BOXES, "there are too many cases");
            choices.add(sides);
        }
        return Lists.cartesianProduct(choices).stream().map(Box::new).toList();
    }

    private Stream<Box.Side> sizes() {
        List<Box.Side> listed = scope.ranges().get("x");
        return listed == null
                ? LawPieces.support(law).stream()
                : listed.stream().flatMap(side -> LawPieces.of(law, side).stream());
    }

    /** The enclosures on one box, each made when it is first needed. */
    private final class Values {
        private final Map<String, Box.Side> sides = new HashMap<>();
        private final Map<Integer, Interval> known = new TreeMap<>();
        private final int level;

        Values(Box box, int level) {
            this.level = level;
            IntStream.range(0, coordinates.size())
                    .forEach(i -> sides.put(coordinates.get(i), box.sides().get(i)));
        }

        Interval variable(int index) {
            return known.computeIfAbsent(
                    index, key -> enclosures.of(variables.get(key).meaning(), sides, level));
        }

        Interval of(int hypothesis) {
            work.spend(20 + bounds.get(hypothesis).size() / 4);
            return bounds.get(hypothesis).at(this::variable);
        }

        List<Integer> suited(SizeForms<Integer> forms) {
            return forms.suited(sides, law);
        }

        Stream<Integer> suited() {
            return literals.stream().flatMap(forms -> suited(forms).stream()).distinct();
        }
    }

    private Certificate.Bisection cover(Box box, int level, int depth) {
        Values values = new Values(box, level);
        Optional<Integer> failing =
                values.suited().filter(index -> fails(box, values, index)).findFirst();
        if (failing.isPresent()) {
            return new Certificate.Fails(failing.orElseThrow());
        }
        Declined.unless(used.size() < MOST_BOXES && depth < DEEPEST, "the margin is too small to bisect");
        Map<Integer, BigFraction> cuts = new TreeMap<>();
        Box middle = box;
        for (int i = 0; i < coordinates.size(); i++) {
            Optional<BigFraction> cut =
                    Midpoints.between(box.sides().get(i), coordinates.get(i).equals("x") ? law.mean() : 1);
            if (cut.isPresent()) {
                cuts.put(i, cut.orElseThrow());
                middle = middle.with(i, Box.Side.at(cut.orElseThrow()));
            }
        }
        // The middle shows which literal is to fail, and whether the sums for its integrals are fine enough.
        Values probe = new Values(middle, level);
        ToDoubleFunction<SizeForms<Integer>> room = forms -> probe.suited(forms).stream()
                .map(probe::of)
                .filter(Interval::isFinite)
                .mapToDouble(value -> value.high() == 0 ? 0 : -value.high() / value.width())
                .max()
                .orElse(0);
        SizeForms<Integer> best = Collections.max(literals, Comparator.comparingDouble(room));
        if (room.applyAsDouble(best) < 0.5 && level < Enclosures.PRECISE - (cuts.isEmpty() ? 0 : 1) && hasIntegral) {
            Predicate<SizeForms<Integer>> mayFail = forms -> probe.suited(forms).stream()
                    .allMatch(index -> probe.of(index).low() <= 0);
            Declined.unless(literals.stream().anyMatch(mayFail), "the statement is false in this box");
            return cover(box, level + 1, depth);
        }
        Declined.unless(room.applyAsDouble(best) > 0 && !cuts.isEmpty(), "the margin is too small to bisect");
        int coordinate = widest(box, cuts, values, values.suited(best).get(0), depth);
        BigFraction at = requireNonNull(cuts.get(coordinate));
        Certificate.Bisection below = cover(box.below(coordinate, at), level, depth + 1);
        return new Certificate.Split(coordinate, at, below, cover(box.above(coordinate, at), level, depth + 1));
    }

    /** The coordinate without whose width the bound would be narrowest, or the size if no other counts for much. */
    private int widest(Box box, Map<Integer, BigFraction> cuts, Values values, int hypothesis, int depth) {
        int size = coordinates.indexOf("x");
        List<Integer> others =
                cuts.keySet().stream().filter(i -> i != size).collect(Collectors.toCollection(ArrayList::new));
        if (cuts.size() == 1) {
            return others.isEmpty() ? size : others.get(0);
        }
        // Where all widths are infinite, the coordinates take turns.
        Collections.rotate(others, depth);
        Map<Integer, Double> widths = new HashMap<>();
        for (int i : others) {
            Box slice = box.with(i, Box.Side.at(requireNonNull(cuts.get(i))));
            widths.put(i, new Values(slice, values.level).of(hypothesis).width());
        }
        int best = Collections.min(others, Comparator.comparing(widths::get));
        double narrowest = Collections.min(widths.values());
        return cuts.containsKey(size)
                        && !(narrowest < 0.6 * values.of(hypothesis).width())
                ? size
                : best;
    }

    /** Doubles say whether it is worth asking. Then the bounds are made short, if the checker's arithmetic allows. */
    private boolean fails(Box box, Values values, int hypothesis) {
        RatioBounds form = bounds.get(hypothesis);
        if (!(values.of(hypothesis).high() <= 0)
                || !form.variables().allMatch(index -> values.variable(index).isFinite())) {
            return false;
        }
        for (int spareDigits : new int[] {2, 17}) {
            work.spend(10L * form.size());
            Map<Integer, Bounds> known = new TreeMap<>();
            form.variables()
                    .forEach(index -> known.put(index, values.variable(index).bounds(spareDigits)));
            if (Checker.fails(polynomials.get(hypothesis), known)) {
                used.put(box, known);
                return true;
            }
        }
        return false;
    }
}
