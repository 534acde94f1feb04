package org.queuecheck.analytic.derivation;

import java.util.List;
import java.util.stream.Stream;
import org.queuecheck.model.formula.Formula;

/** A formula with the steps that lead to it; the last step states it. */
public record Derivation(List<Step> steps) {
    public Derivation {
        steps = List.copyOf(steps);
    }

    /** The steps of earlier derivations, each once, to be continued. There must be a step before a result is asked for. */
    public static Derivation from(Derivation... earlier) {
        return new Derivation(Stream.of(earlier)
                .flatMap(each -> each.steps.stream())
                .distinct()
                .toList());
    }

    public Derivation then(String reason, String label, Formula value) {
        return then(new Step(reason, label, value));
    }

    public Derivation then(Step step) {
        return new Derivation(Stream.concat(steps.stream(), Stream.of(step)).toList());
    }

    public Step last() {
        return steps.get(steps.size() - 1);
    }

    public Formula result() {
        return last().value();
    }

    public String label() {
        return last().label();
    }
}
