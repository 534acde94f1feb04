package org.queuecheck.analytic.proof;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.analytic.certificate.Box;
import org.queuecheck.analytic.certificate.Certificate;
import org.queuecheck.analytic.certificate.Hypothesis;
import org.queuecheck.analytic.certificate.Problem;
import org.queuecheck.analytic.enclosure.LawTable;
import org.queuecheck.analytic.symbolic.Declined;
import org.queuecheck.analytic.symbolic.Integrand;
import org.queuecheck.analytic.symbolic.LawClass;
import org.queuecheck.analytic.symbolic.LawPieces;
import org.queuecheck.analytic.symbolic.NormalForm;
import org.queuecheck.analytic.symbolic.Scope;
import org.queuecheck.analytic.symbolic.SignedVariables;
import org.queuecheck.analytic.symbolic.Signs;
import org.queuecheck.analytic.symbolic.Work;
import org.queuecheck.model.formula.Builtin;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.size.SizeLaw;

/** Tries each way to show that plain comparisons cannot all be true, the quickest first. */
final class Contradiction implements Cases.Refuter {
    private static final Formula X = Formula.name("x");
    private static final int MOST_PIECES = 12;

    private final Scope scope;
    private final Signs signs;
    private final Work work;
    private final Function<SizeLaw, LawTable> tables;
    private final Set<String> free;

    /** {@code free} holds those of x and rho that the claim does not speak of, so that a proof may choose them. */
    Contradiction(Scope scope, Function<SizeLaw, LawTable> tables, Work work, Set<String> free) {
        this.scope = scope;
        this.tables = tables;
        this.work = work;
        this.free = free;
        signs = SignedVariables.signs(scope);
    }

    Optional<Proof> of(Condition opposed, Condition assumption) {
        return Proof.attempt(() -> new Cases(this, signs, work).refute(opposed, assumption));
    }

    @Override
    public Optional<Proof> refute(List<Condition.Literal> goals, List<Condition.Literal> assumed) {
        List<Condition.Literal> all =
                Stream.concat(goals.stream(), assumed.stream()).toList();
        boolean sizeIsFree = free.contains("x") && all.stream().noneMatch(literal -> literal.uses("x"));
        boolean loadIsFree = free.contains("rho") && all.stream().noneMatch(literal -> literal.uses("rho"));
        for (Condition.Literal literal : sizeIsFree ? all : List.<Condition.Literal>of()) {
            Optional<Condition> witness = FairnessCall.witness(literal, loadIsFree, scope.laws());
            if (witness.isPresent()) {
                Stream<Condition> others =
                        goals.stream().filter(goal -> !goal.equals(literal)).map(goal -> goal);
                return of(Condition.all(Stream.concat(witness.stream(), others)), Condition.all(assumed.stream()))
                        .map(proof -> proof.in("a size x that shows " + literal.reason()));
            }
        }
        boolean sizeOccurs = !sizeIsFree && !scope.ranges().containsKey("x");
        Function<List<Condition.Literal>, List<Condition.Literal>> aboutSizes = literals -> literals.stream()
                .flatMap(literal -> FairnessCall.isIn(literal)
                        ? FairnessCall.instances(literal, sizeOccurs, scope.laws())
                                .flatMap(each ->
                                        Proof.attempt(() -> Optional.of(Infinities.resolve(each, signs))).stream())
                        : Stream.of(literal))
                .toList();
        return refuteNormal(aboutSizes.apply(goals), aboutSizes.apply(assumed));
    }

    /** A statement is not about the atoms if it has the density at x, nor about any break if it has a slope there. */
    private Optional<Proof> refuteNormal(List<Condition.Literal> writtenGoals, List<Condition.Literal> writtenAssumed) {
        List<Formula> parts = Stream.concat(writtenGoals.stream(), writtenAssumed.stream())
                .flatMap(literal -> literal.difference().unboundParts())
                .toList();
        boolean slope = parts.stream()
                .anyMatch(part -> part.calls(Builtin.DIFF)
                        && part.operand(1).equals(X)
                        && part.parts().anyMatch(LawClass::takesSize));
        boolean density = slope || parts.contains(Builtin.PDF.of(X));
        NormalForm normal = new NormalForm(scope.laws(), signs);
        UnaryOperator<Formula> normalise = side ->
                density ? Integrand.replaced(normal.of(side), Builtin.ATOM.of(X), Formula.of(0)) : normal.of(side);
        List<Condition.Literal> goals = mapped(writtenGoals, normalise);
        List<Condition.Literal> assumed = mapped(writtenAssumed, normalise);
        Predicate<Box.Side> counts = piece -> !piece.isPoint()
                || scope.laws()
                        .law()
                        .filter(law -> slope
                                ? LawPieces.isBreak(law, piece.from())
                                : density && law.probability(piece.from()) > 0)
                        .isEmpty();
        return identity(goals, normal).or(() -> eitherSign(goals, assumed, normal, counts));
    }

    private static List<Condition.Literal> mapped(List<Condition.Literal> literals, UnaryOperator<Formula> change) {
        return literals.stream()
                .flatMap(literal -> Proof.attempt(() -> Optional.of(literal.with(change))).stream())
                .toList();
    }

    /** A goal that says of two equal sides that they differ. */
    private Optional<Proof> identity(List<Condition.Literal> goals, NormalForm normal) {
        return goals.stream()
                .filter(goal -> goal.relation() != Hypothesis.Relation.NOT_NEGATIVE)
                .flatMap(goal -> Identities.prove(goal, normal, scope.laws()).stream())
                .findFirst();
    }

    private Optional<Proof> eitherSign(
            List<Condition.Literal> goals,
            List<Condition.Literal> assumed,
            NormalForm normal,
            Predicate<Box.Side> counts) {
        Optional<Condition.Literal> differs = goals.stream()
                .filter(goal -> goal.relation() == Hypothesis.Relation.NOT_ZERO)
                .findFirst();
        if (differs.isEmpty()) {
            Supplier<Optional<Proof>> bisection =
                    () -> new Bisection(scope, tables, work).refute(goals, assumed, counts);
            Supplier<Optional<Proof>> combination = () ->
                    combination(goals, assumed, scope.laws().law().isPresent() ? Combinations.NEAR : Combinations.FAR);
            // One law is tried after its class, for which the combination has failed.
            List<Supplier<Optional<Proof>>> ways = List.of(
                    scope.laws().law().isPresent() ? bisection : combination,
                    scope.laws().law().isPresent() ? combination : bisection,
                    () -> closedForms(goals, assumed, counts),
                    () -> new ByParts(scope, normal, this, work).refute(goals, assumed));
            for (Supplier<Optional<Proof>> way : ways) {
                Optional<Proof> proof = Proof.attempt(way);
                if (proof.isPresent()) {
                    return proof;
                }
            }
            return Optional.empty();
        }
        Condition.Literal goal = differs.orElseThrow();
        return Proof.attempt(() -> closedForms(goals, assumed, counts))
                .or(() -> Proof.ofAll(
                        List.of(
                                goal.with(goal.left(), Hypothesis.Relation.POSITIVE, goal.right()),
                                goal.with(goal.right(), Hypothesis.Relation.POSITIVE, goal.left())),
                        side -> eitherSign(
                                goals.stream()
                                        .map(each -> each.equals(goal) ? side : each)
                                        .toList(),
                                assumed,
                                normal,
                                counts)));
    }

    private Optional<Proof> combination(
            List<Condition.Literal> goals, List<Condition.Literal> assumed, List<Combinations.Reach> reaches) {
        return combination(
                Hypotheses.chartFor(
                        Stream.concat(goals.stream(), assumed.stream()).toList(), scope),
                goals,
                assumed,
                reaches);
    }

    /** First without the range, so that a proof shows no more than it needs. */
    Optional<Proof> combination(
            SignedVariables chart,
            List<Condition.Literal> goals,
            List<Condition.Literal> assumed,
            List<Combinations.Reach> reaches) {
        Hypotheses hypotheses = new Hypotheses(chart);
        goals.forEach(hypotheses::add);
        int starts = hypotheses.all().size();
        assumed.forEach(hypotheses::add);
        int given = hypotheses.all().size();
        hypotheses.addAxioms(scope.laws());
        Problem general = hypotheses.problem();
        hypotheses.addRange(scope);
        int variables = chart.variables().size();
        if (Samples.satisfy(hypotheses.problem(), variables, work)) {
            return Optional.empty();
        }
        boolean needsRange = Samples.satisfy(general, variables, work);
        for (Combinations.Reach reach : reaches) {
            for (Problem problem : needsRange
                    ? List.of(hypotheses.problem())
                    : reach.products() ? List.of(general) : List.of(general, hypotheses.problem())) {
                Optional<Certificate> certificate =
                        Combinations.find(problem, reach.degree() == 0 ? given : starts, reach, work);
                if (certificate.isPresent()) {
                    return certificate.map(hypotheses::proof);
                }
            }
        }
        return Optional.empty();
    }

    /** For one law, on each piece of which its functions are elementary. */
    private Optional<Proof> closedForms(
            List<Condition.Literal> goals, List<Condition.Literal> assumed, Predicate<Box.Side> counts) {
        if (scope.laws().law().isEmpty()
                || goals.stream().flatMap(goal -> goal.difference().parts()).noneMatch(LawClass::takesSize)) {
            return Optional.empty();
        }
        SizeLaw law = scope.laws().law().orElseThrow();
        boolean usesSize = Stream.concat(goals.stream(), assumed.stream()).anyMatch(literal -> literal.uses("x"));
        List<Box.Side> pieces = !usesSize
                ? List.of(Box.Side.at(BigFraction.ONE))
                : scope
                        .hull("x")
                        .map(range -> LawPieces.of(law, range))
                        .orElseGet(() -> LawPieces.support(law))
                        .stream()
                        .filter(counts)
                        .toList();
        Declined.unless(!pieces.isEmpty() && pieces.size() <= MOST_PIECES, "the law has too many pieces");
        return Proof.ofAll(pieces, piece -> {
            NormalForm normal = new NormalForm(scope.laws(), signs);
            UnaryOperator<Formula> closed = side -> {
                Formula written = LawPieces.near(LawPieces.inside(piece), X, side, law);
                return normal.of(
                        piece.isPoint()
                                ? LawPieces.near(piece.from(), X, written.with("x", Formula.of(piece.from())), law)
                                : written);
            };
            List<Condition.Literal> here = mapped(goals, closed);
            List<Condition.Literal> given = new ArrayList<>(mapped(assumed, closed));
            BigFraction end = piece.to();
            if (!piece.isPoint()) {
                given.add(new Condition.Literal(
                        X, Hypothesis.Relation.NOT_NEGATIVE, Formula.of(piece.from()), "the range of x", false));
                Stream.ofNullable(end)
                        .forEach(to -> given.add(new Condition.Literal(
                                Formula.of(to), Hypothesis.Relation.NOT_NEGATIVE, X, "the range of x", false)));
            }
            return identity(here, normal)
                    .or(() -> combination(here, given, Combinations.NEAR))
                    .map(proof -> proof.in("the closed forms of the law"
                            + (usesSize ? " for " + Bisection.describe("x", piece) : "")));
        });
    }
}
