package org.queuecheck.analytic.enclosure;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.queuecheck.analytic.certificate.Box;
import org.queuecheck.analytic.symbolic.Ends;
import org.queuecheck.analytic.symbolic.Scope;
import org.queuecheck.analytic.symbolic.SignedVariables;
import org.queuecheck.analytic.symbolic.Signs;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.size.SizeLaw;

/** One formula written three ways, so that little cancels: for middling sizes x, for those near 0, and towards infinity. */
public record SizeForms<T>(T middle, T near, T far) {
    private static final Formula X = Formula.name("x");

    public static SizeForms<Formula> of(Formula normal, Scope scope) {
        Signs signs = SignedVariables.signs(scope);
        Formula far = new Ends(scope.laws(), signs, X, Ends.End.INFINITY).rewrite(normal);
        return new SizeForms<>(
                Ends.unscaled(far), new Ends(scope.laws(), signs, X, Ends.End.ZERO).rewrite(normal), far);
    }

    public <R> SizeForms<R> map(Function<T, R> change) {
        return new SizeForms<>(change.apply(middle), change.apply(near), change.apply(far));
    }

    /** Those that are worth bounding over a box, the best first. */
    public List<T> suited(Map<String, Box.Side> box, SizeLaw law) {
        Box.Side size = box.get("x");
        if (size == null || size.to() == null || size.from().signum() == 0) {
            return List.of(size == null ? middle : size.to() == null ? far : near);
        }
        return size.from().doubleValue() < law.mean() ? List.of(middle, near) : List.of(middle);
    }
}
