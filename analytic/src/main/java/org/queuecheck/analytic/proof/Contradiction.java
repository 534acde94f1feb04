package org.queuecheck.analytic.proof;

import java.util.ArrayList;
import java.util.Collections;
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
import org.queuecheck.analytic.certificate.Hypothesis.Relation;
import org.queuecheck.analytic.certificate.Problem;
import org.queuecheck.analytic.enclosure.LawTable;
import org.queuecheck.analytic.proof.Condition.Literal;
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

/**
 * Tries each way to show that plain comparisons cannot all be true, the quickest first.
 *
 * @param free those of x and rho that the claim does not speak of, so that a proof may choose them
 */
record Contradiction(Scope scope, Signs signs, Function<SizeLaw, LawTable> tables, Work work, Set<String> free) {
    private static final Formula X = Formula.name("x");
    private static final int MOST_PIECES = 12;

    Optional<Proof> of(Condition opposed, Condition assumption) {
        return Proof.attempt(() -> new Cases(this, signs, work).refute(opposed, assumption));
    }

    /** Refutes literals with no choice left in them. */
    Optional<Proof> refute(List<Literal> goals, List<Literal> assumed) {
        List<Literal> all = Stream.concat(goals.stream(), assumed.stream()).toList();
        boolean sizeIsFree = free.contains("x") && all.stream().noneMatch(literal -> literal.uses("x"));
        boolean loadIsFree = free.contains("rho") && all.stream().noneMatch(literal -> literal.uses("rho"));
        for (Literal literal : sizeIsFree ? all : List.<Literal>of()) {
            Optional<Condition> witness = FairnessCall.witness(literal, loadIsFree, scope.laws());
            if (witness.isPresent()) {
                Stream<Literal> others = goals.stream().filter(goal -> !goal.equals(literal));
                return of(Condition.all(Stream.concat(witness.stream(), others)), Condition.all(assumed.stream()))
                        .map(proof -> proof.in("a size x that shows " + literal.reason()));
            }
        }
        boolean sizeOccurs = !sizeIsFree && !scope.ranges().containsKey("x");
        Function<List<Literal>, List<Literal>> aboutSizes = literals -> literals.stream()
                .flatMap(literal -> FairnessCall.isIn(literal)
                        ? Infinities.resolve(FairnessCall.instances(literal, sizeOccurs, scope.laws()), signs)
                        : Stream.of(literal))
                .toList();
        return refuteNormal(aboutSizes.apply(goals), aboutSizes.apply(assumed));
    }

    /** A statement is not about the atoms if it has the density at x, nor about any break if it has a slope there. */
    private Optional<Proof> refuteNormal(List<Literal> writtenGoals, List<Literal> writtenAssumed) {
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
        List<Literal> goals = mapped(writtenGoals, normalise);
        List<Literal> assumed = mapped(writtenAssumed, normalise);
        SizeLaw law = scope.laws().law().orElse(null);
        Predicate<Box.Side> counts = piece -> !piece.isPoint()
                || law == null
                || !(slope ? LawPieces.isBreak(law, piece.from()) : density && law.probability(piece.from()) > 0);
        return identity(goals, normal).or(() -> eitherSign(goals, assumed, normal, counts));
    }

    private static List<Literal> mapped(List<Literal> literals, UnaryOperator<Formula> change) {
        return literals.stream()
                .flatMap(literal -> Declined.orEmpty(() -> literal.with(change)).stream())
                .toList();
    }

    /** A goal that says of two equal sides that they differ. */
    private Optional<Proof> identity(List<Literal> goals, NormalForm normal) {
        return goals.stream()
                .filter(goal -> goal.relation() != Relation.NOT_NEGATIVE)
                .flatMap(goal -> Identities.prove(goal, normal, scope.laws()).stream())
                .findFirst();
    }

    private Optional<Proof> eitherSign(
            List<Literal> goals, List<Literal> assumed, NormalForm normal, Predicate<Box.Side> counts) {
        Optional<Literal> differs =
                goals.stream().filter(Literal::saysSidesDiffer).findFirst();
        Supplier<Optional<Proof>> closedForms = () -> closedForms(goals, assumed, counts);
        if (differs.isPresent()) {
            Literal goal = differs.orElseThrow();
            List<Literal> sides =
                    List.of(goal.exceeding(goal.left(), goal.right()), goal.exceeding(goal.right(), goal.left()));
            return Proof.attempt(closedForms)
                    .or(() -> Proof.ofAll(sides, side -> {
                        List<Literal> chosen = new ArrayList<>(goals);
                        Collections.replaceAll(chosen, goal, side);
                        return eitherSign(chosen, assumed, normal, counts);
                    }));
        }
        boolean oneLaw = scope.laws().law().isPresent();
        Supplier<Optional<Proof>> bisection = () -> new Bisection(scope, tables, work).refute(goals, assumed, counts);
        Supplier<Optional<Proof>> combination = () -> combination(
                Hypotheses.chartFor(goals, assumed, scope),
                goals,
                assumed,
                oneLaw ? Combinations.NEAR : Combinations.FAR);
        // One law is tried after its class, for which the combination has failed.
        return Proof.attempt(oneLaw ? bisection : combination)
                .or(() -> Proof.attempt(oneLaw ? combination : bisection))
                .or(() -> Proof.attempt(closedForms))
                .or(() -> new ByParts(scope, normal.forms(), this, work).refute(goals, assumed));
    }

    /** First without the range, so that a proof shows no more than it needs. */
    Optional<Proof> combination(
            SignedVariables chart, List<Literal> goals, List<Literal> assumed, List<Combinations.Reach> reaches) {
        Hypotheses hypotheses = new Hypotheses(chart);
        goals.forEach(hypotheses::add);
        int starts = hypotheses.all().size();
        assumed.forEach(hypotheses::add);
        int given = hypotheses.all().size();
        hypotheses.addAxioms(scope.laws());
        Problem general = hypotheses.problem();
        hypotheses.addRange(scope);

        if (hypotheses.canBeMet(hypotheses.problem(), work)) {
            return Optional.empty();
        }
        boolean needsRange = hypotheses.canBeMet(general, work);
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
    private Optional<Proof> closedForms(List<Literal> goals, List<Literal> assumed, Predicate<Box.Side> counts) {
        if (scope.laws().law().isEmpty()
                || goals.stream().flatMap(goal -> goal.difference().parts()).noneMatch(LawClass::takesSize)) {
            return Optional.empty();
        }
        SizeLaw law = scope.laws().law().orElseThrow();
        boolean usesSize = Stream.concat(goals.stream(), assumed.stream()).anyMatch(literal -> literal.uses("x"));
        List<Box.Side> pieces = List.of(Box.Side.at(BigFraction.ONE));
        if (usesSize) {
            pieces = scope.hull("x").map(range -> LawPieces.of(law, range)).orElseGet(() -> LawPieces.support(law));
            pieces = pieces.stream().filter(counts).toList();
        }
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
            List<Literal> here = mapped(goals, closed);
            List<Literal> given = new ArrayList<>(mapped(assumed, closed));
            if (!piece.isPoint()) {
                Literal from = Literal.of(X, Relation.NOT_NEGATIVE, Formula.of(piece.from()), "the range of x");
                given.add(from);
                Stream.ofNullable(piece.to()).forEach(to -> given.add(from.with(Formula.of(to), from.relation(), X)));
            }
            return identity(here, normal)
                    .or(() -> combination(Hypotheses.chartFor(here, given, scope), here, given, Combinations.NEAR))
                    .map(proof -> proof.in("the closed forms of the law"
                            + (usesSize ? " for " + Bisection.describe("x", piece) : "")));
        });
    }
}
