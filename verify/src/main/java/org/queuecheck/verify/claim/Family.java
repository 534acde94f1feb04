package org.queuecheck.verify.claim;

import org.queuecheck.model.size.Component;
import org.queuecheck.model.size.SizeLaw;

/** A family of size laws. All but the heavy-tailed one have a finite variance. */
public enum Family {
    ANY("every law with a finite variance, atoms included"),
    CONTINUOUS("laws with a density"),
    UNBOUNDED("laws with no largest size"),
    BOUNDED("laws with a largest size"),
    PHASE_TYPE("sums and mixtures of exponentials"),
    HEAVY_TAILED("Pareto, lognormal, and Weibull with scv above 1; the variance may be infinite");

    private final String description;

    Family(String description) {
        this.description = description;
    }

    public String description() {
        return description;
    }

    public boolean contains(SizeLaw law) {
        return switch (this) {
            case ANY -> law.hasMoment(2);
            case CONTINUOUS -> law.hasMoment(2) && !law.hasAtoms();
            case UNBOUNDED -> law.hasMoment(2) && law.largest().isEmpty();
            case BOUNDED -> law.largest().isPresent();
            case PHASE_TYPE -> law.components().stream().allMatch(Component::isPhaseType);
            case HEAVY_TAILED -> law.components().stream().anyMatch(Component::isHeavyTailed);
        };
    }
}
