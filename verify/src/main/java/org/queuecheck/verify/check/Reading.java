package org.queuecheck.verify.check;

import java.util.List;
import org.queuecheck.analytic.ball.Real;
import org.queuecheck.model.Answer;

/**
 * What a condition comes to at one instance.
 *
 * @param margin the relative room by which an inequality is met, or any comparison missed; infinite for a met equation
 * @param resolution the relative width of the bounds within which a tie was accepted
 * @param detail the comparison that decided, or why there is no result
 * @param sides of the comparison that decided
 */
record Reading(Status status, double margin, double resolution, String detail, List<Real> sides) {
    /** From worst to best for the claim: a conjunction takes the worst of its parts, a disjunction the best. */
    enum Status {
        FALSE,
        UNDEFINED,
        /** The statement is false, but its assumption may or may not be met. */
        SUSPECT,
        /** The sides of a strict inequality cannot be told apart. */
        TIED,
        /** The bounds are too wide to tell. */
        UNSURE,
        /** The claim is not about this instance. */
        EXCLUDED,
        TRUE,
        /** True because two infinite sides are equal. */
        VACUOUS
    }

    static Reading without(Status status, String why) {
        return new Reading(status, Double.POSITIVE_INFINITY, 0, why, List.of());
    }

    List<Finding.Side> shownSides() {
        return sides.stream()
                .map(side -> side.toAnswer() instanceof Answer.Bounded bounded
                        ? new Finding.Side(bounded.value(), bounded.error())
                        : new Finding.Side(side.toDouble(), 0))
                .toList();
    }

    boolean is(Status wanted) {
        return status == wanted;
    }

    boolean isTrue() {
        return status == Status.TRUE || status == Status.VACUOUS;
    }

    boolean isOpen() {
        return status == Status.SUSPECT || status == Status.TIED || status == Status.UNSURE;
    }

    Reading and(Reading other) {
        Reading worse =
                status.compareTo(other.status) < 0 || (is(other.status) && margin <= other.margin) ? this : other;
        double coarser = Math.max(resolution, other.resolution);
        return new Reading(worse.status, Math.min(margin, other.margin), coarser, worse.detail, worse.sides);
    }

    Reading or(Reading other) {
        if (isTrue() != other.isTrue() || status == other.status) {
            return (status == other.status ? margin >= other.margin : isTrue()) ? this : other;
        }
        return isTrue() ? (status == Status.TRUE ? this : other) : status.compareTo(other.status) > 0 ? this : other;
    }
}
