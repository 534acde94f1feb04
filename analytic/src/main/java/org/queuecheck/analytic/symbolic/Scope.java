package org.queuecheck.analytic.symbolic;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import org.queuecheck.analytic.certificate.Box;
import org.queuecheck.model.formula.Formula;

/**
 * What a statement ranges over.
 *
 * @param ranges the values of {@code rho}, {@code x} and each parameter. If {@code rho} is missing it is any load, and if
 *     {@code x} is, any size that can occur
 */
public record Scope(LawClass laws, SortedMap<String, List<Box.Side>> ranges) {
    public Scope with(LawClass others) {
        return new Scope(others, ranges);
    }

    public static Scope of(LawClass laws) {
        return new Scope(laws, Collections.emptySortedMap());
    }

    /** The least range that holds every value of a variable, if that has any. */
    public Optional<Box.Side> hull(String name) {
        return Optional.ofNullable(ranges.get(name)).map(Box.Side::hull);
    }

    public static boolean isParameter(Formula formula) {
        return formula instanceof Formula.Name name && name.name().startsWith("$");
    }
}
