package org.queuecheck.analytic.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.function.UnaryOperator;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.lifecycle.BeforeContainer;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.hipparchus.fraction.BigFraction;
import org.matheclipse.core.eval.EvalEngine;
import org.matheclipse.core.eval.interfaces.AbstractFunctionEvaluator;
import org.matheclipse.core.expression.F;
import org.matheclipse.core.expression.S;
import org.matheclipse.core.interfaces.IAST;
import org.matheclipse.core.interfaces.IBuiltInSymbol;
import org.matheclipse.core.interfaces.IEvaluator;
import org.matheclipse.core.interfaces.IExpr;
import org.queuecheck.analytic.RandomFormulas;
import org.queuecheck.analytic.ball.Real;
import org.queuecheck.analytic.ball.Undefined;
import org.queuecheck.analytic.evaluate.Evaluator;
import org.queuecheck.analytic.symbolic.RationalForms;
import org.queuecheck.model.formula.Formula;

/** Some of these replace a function of Symja for a moment. That is safe, as jqwik runs nothing else meanwhile. */
class AlgebraTest {
    @BeforeContainer
    static void loadSymja() {
        Algebra.simplify(Formula.of(1));
    }

    @Provide
    Arbitrary<Formula> formulas() {
        return RandomFormulas.of(2, List.of("x", "x", "rho", "1 - rho", "x - 2", "exp(rho)", "3", "-1/2"))
                .map(text -> Folding.fold(Formula.parse(text)))
                .filter(formula -> !at(formula, 1, 1).isUnknown());
    }

    /** Far from the points at which answers are checked. */
    private static Real at(Formula formula, int x, int rho) {
        Evaluator evaluator = Evaluator.plain(40);
        try {
            return evaluator
                    .with("x", evaluator.of(new BigFraction(7 * x + 1, 7)))
                    .with("rho", evaluator.of(new BigFraction(11 * rho + 1, 11)))
                    .value(formula);
        } catch (Undefined none) {
            return Real.UNKNOWN;
        }
    }

    @Property(tries = 25, seed = "1")
    void aRightAnswerIsTakenAndKeepsTheValue(
            @ForAll("formulas") Formula formula,
            @ForAll @IntRange(min = -9, max = 9) int x,
            @ForAll @IntRange(min = -9, max = 9) int rho) {
        Formula simplified = Algebra.simplify(formula);
        Real miss = at(simplified.minus(formula), x, rho);
        Assume.that(!miss.isUnknown());

        assertThat(miss.sign()).isZero();
        assertThat(new RationalForms().areEqual(simplified, formula)).isTrue();
        assertThat(at(
                                Algebra.solve(Formula.parse("u * (1 + x^2)").minus(formula), "u")
                                        .times(Formula.parse("1 + x^2"))
                                        .minus(formula),
                                x,
                                rho)
                        .sign())
                .isZero();
    }

    /** Ways to be wrong, some of them slightly. */
    enum Damage {
        SIGN,
        SHIFT,
        SCALE,
        SQUARE,
        NOTHING_LEFT;

        IExpr of(IExpr right) {
            return switch (this) {
                case SIGN -> F.Negate(right);
                case SHIFT -> F.Plus(right, F.Power(F.C10, F.ZZ(-15)));
                case SCALE -> F.Times(right, F.QQ(1_000_000_001, 1_000_000_000));
                case SQUARE -> F.Sqr(right);
                case NOTHING_LEFT -> F.C0;
            };
        }
    }

    /** Neither these nor their derivatives are constant, so any damage changes them. */
    @Provide
    Arbitrary<Formula> varying() {
        return formulas().map(formula -> formula.plus(Formula.parse("x^2 * m1")));
    }

    @Property(tries = 20, seed = "1")
    void aWrongSimplificationIsRejected(@ForAll("varying") Formula formula, @ForAll Damage damage) {
        withDamaged(S.Factor, damage::of, () -> assertFailsItsCheck(() -> Algebra.simplify(formula)));
    }

    @Property(tries = 20, seed = "1")
    void aWrongDerivativeIsRejected(@ForAll("varying") Formula formula, @ForAll Damage damage) {
        withDamaged(S.D, damage::of, () -> assertFailsItsCheck(() -> Algebra.derivative(formula, "x")));
    }

    @Example
    void anAnswerThatIsNoRationalFunctionIsRejected() {
        for (IExpr answer : List.of(F.List(F.C1), S.Indeterminate, F.CInfinity, F.num(1.0), F.Sqrt(F.C2))) {
            withDamaged(
                    S.Factor,
                    right -> answer,
                    () -> assertThatThrownBy(() -> Algebra.simplify(Formula.parse("x / x")))
                            .isInstanceOf(Algebra.Failure.class));
        }
    }

    /** Symja 3.0.0 gets each of these wrong, so it must see them only as symbols. */
    @Example
    void calculusAndDecimalsAreKeptFromSymja() {
        for (String text : List.of("integral(1 / (1 - t)^2, t, 0, 2)", "limit(x * exp(-x) / (1 - rho), x, inf)")) {
            assertThat(Algebra.simplify(Formula.parse(text))).isEqualTo(Formula.parse(text));
        }
        assertThatThrownBy(() -> Algebra.derivative(Formula.parse("integral(pdf(t), t, 0, x)"), "x"))
                .isInstanceOf(Algebra.Failure.class);
        assertThat(Algebra.seemsZero(Formula.parse("1e-16 - 1e-20"))).isFalse();
    }

    @Example
    void anEquationThatIsNotLinearIsNotSolved() {
        assertThatThrownBy(() -> Algebra.solve(Formula.parse("x^2 + x - rho"), "x"))
                .isInstanceOf(Algebra.Failure.class);
    }

    private static void assertFailsItsCheck(ThrowingCallable operation) {
        assertThatThrownBy(operation).isInstanceOf(Algebra.Failure.class).hasMessageContaining("numerical check");
    }

    /** Runs the test while the outermost call of the function damages its result. */
    private static void withDamaged(IBuiltInSymbol function, UnaryOperator<IExpr> damage, Runnable test) {
        IEvaluator original = function.getEvaluator();
        function.setEvaluator(new AbstractFunctionEvaluator() {
            @Override
            public IExpr evaluate(IAST call, EvalEngine engine) {
                function.setEvaluator(original);
                IExpr wrong = engine.evaluate(damage.apply(engine.evaluate(call.copy())));
                function.setEvaluator(this);
                return wrong;
            }
        });
        try {
            test.run();
        } finally {
            function.setEvaluator(original);
        }
    }
}
