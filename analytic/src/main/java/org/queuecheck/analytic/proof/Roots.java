package org.queuecheck.analytic.proof;

import java.util.Optional;
import java.util.stream.Stream;
import org.queuecheck.analytic.certificate.Hypothesis;
import org.queuecheck.analytic.symbolic.Declined;
import org.queuecheck.analytic.symbolic.Integrand;
import org.queuecheck.analytic.symbolic.RationalForms;
import org.queuecheck.analytic.symbolic.Signs;
import org.queuecheck.model.formula.Builtin;
import org.queuecheck.model.formula.Formula;

/** Takes a square root out of a comparison by squaring. */
final class Roots {
    private static final Formula ZERO = Formula.of(0);

    private Roots() {}

    /** What follows from P + Q sqrt(u) compared with 0, if the literal has that form and the sign of Q shows at once. */
    static Optional<Condition> squared(Condition.Literal literal, Signs signs) {
        Formula difference = literal.difference();
        return difference
                .unboundParts()
                .filter(part -> part.calls(Builtin.SQRT) && literal.relation() != Hypothesis.Relation.NOT_ZERO)
                .flatMap(root -> Proof.attempt(() -> {
                            Formula p = Integrand.replaced(difference, root, ZERO);
                            Formula q = Integrand.replaced(difference, root, Formula.of(1))
                                    .minus(p);
                            RationalForms forms = new RationalForms();
                            Formula factor = forms.formula(forms.of(q));
                            Declined.unless(
                                    forms.areEqual(difference, p.plus(q.times(root))) && signs.isNotZero(factor),
                                    "the root does not stand alone");
                            Formula ofRoot = RationalForms.power(factor, 2).times(root.operand(0));
                            Formula ofRest = RationalForms.power(p, 2);
                            Condition.Literal restDecides = literal.with(p, literal.relation(), ZERO);
                            return Optional.of(
                                    signs.isPositive(factor)
                                            ? Condition.any(Stream.of(
                                                    restDecides,
                                                    Condition.all(Stream.of(
                                                            literal.with(ZERO, Hypothesis.Relation.NOT_NEGATIVE, p),
                                                            literal.with(ofRoot, literal.relation(), ofRest)))))
                                            : Condition.all(Stream.of(
                                                    restDecides, literal.with(ofRest, literal.relation(), ofRoot))));
                        })
                        .stream())
                .findFirst();
    }
}
