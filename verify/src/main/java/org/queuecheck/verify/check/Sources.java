package org.queuecheck.verify.check;

import java.util.EnumSet;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.verify.claim.Claim;
import org.queuecheck.verify.claim.Measure;
import org.queuecheck.verify.claim.Statement;
import org.queuecheck.verify.instance.Space;

/**
 * Where the metrics of a claim come from.
 *
 * @param derived whether the analytic method has every one as a formula
 * @param someExact whether an exact method has any, for some size law
 * @param simulated whether only simulation has one, for some size law
 */
record Sources(boolean derived, boolean someExact, boolean simulated) {
    /** The instances that show whether a metric must be simulated. */
    private static final int SAMPLED = 100;

    static Sources of(Claim claim, Space space, Evaluations evaluations) {
        List<Boolean> exact = claim.statements()
                .flatMap(statement -> statement.formula().parts())
                .flatMap(part -> Measure.calledBy(part).stream()
                        .flatMap(measure ->
                                measure.isAlwaysExact() ? Stream.of(true) : exactness(part, space, evaluations)))
                .toList();
        return new Sources(
                claim.statements().flatMap(Statement::measures).allMatch(Measure::isDerived),
                exact.contains(true),
                exact.contains(false));
    }

    /** For each kind of size law and some parameters, whether an exact method has what the call asks. */
    private static Stream<Boolean> exactness(Formula call, Space space, Evaluations evaluations) {
        // The load, x and the variables of sums and integrals decide nothing here. An x of 1 can be a special case.
        Formula typical = call.rewrite(
                part -> part instanceof Formula.Name name && !name.name().matches("\\$.*|m[123]|pi|m.._size")
                        ? Formula.of(
                                name.name().equals("rho")
                                        ? BigFraction.ONE_HALF
                                        : name.name().equals("x") ? BigFraction.TWO : BigFraction.ONE)
                        : part);
        Formula atHalfLoad = new Formula.Call(
                ((Formula.Call) call).head(),
                Stream.concat(
                                Stream.of(Formula.of(BigFraction.ONE_HALF)),
                                typical.operands().stream().skip(1))
                        .toList());
        return space.across(space.mild(0), EnumSet.of(Claim.Variable.SIZE, Claim.Variable.PARAMETERS)).stream()
                .filter(instance -> instance.fault().isEmpty())
                .limit(SAMPLED)
                .flatMap(instance -> evaluations
                        .run(instance, Route.FIRST, (evaluator, metrics) -> MetricValues.request(atHalfLoad, evaluator))
                        .stream())
                .map(MetricValues::isExact);
    }
}
