package org.queuecheck.verify.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.queuecheck.verify.check.Reading.Status;
import org.queuecheck.verify.check.RunLengths.Need;
import org.queuecheck.verify.instance.Corners;
import org.queuecheck.verify.instance.Instance;
import org.queuecheck.verify.instance.Template;

/** Tries the ends of every range, then seeks the least margin. Each group of laws has its own share of the work. */
final class CornerSearch {
    private final Judge judge;
    private final Evidence evidence;

    private Optional<Instance> leftOut = Optional.empty();
    private long workOnTies;

    CornerSearch(Judge judge, Evidence evidence) {
        this.judge = judge;
        this.evidence = evidence;
    }

    void run() {
        Corners corners = new Corners(judge.space);
        List<Template> fewAtoms = new ArrayList<>();
        tryAll(corners.ofPlainLaws(judge.space.templates()), 0.5);
        for (List<Template> kinds : judge.space.fewAtoms()) {
            // The next stand-ins are needed only if the claim is not about these.
            fewAtoms.addAll(kinds);
            int before = evidence.admissible();
            tryAll(corners.ofVariedLaws(kinds), 1);
            if (evidence.admissible() > before) {
                fewAtoms.retainAll(kinds);
                break;
            }
        }

        tryAll(corners.ofVariedLaws(judge.space.extremeAndOrdinaryLaws()), 0.5);
        leftOut.ifPresent(instance -> evidence.noteGap(
                "the limit on work left out some corner cases, the first with " + judge.space.describe(instance)));
        List<Goal> goals = Goal.of(judge.claim);
        for (Goal goal : goals) {
            if (!evidence.hasViolation() && !new MarginSearch(judge, evidence, goal, goals.size()).run(fewAtoms)) {
                evidence.noteGap("the limit on work cut short the search for a smaller margin");
            }
        }
    }

    private void tryAll(Stream<Instance> instances, double shareOfWork) {
        long end = judge.evaluations.firstWork() + (long) (shareOfWork * judge.effort.work());
        int most = evidence.readings().size() + judge.effort.corners();
        Optional<Instance> first = instances
                .filter(instance -> !evidence.readings().containsKey(instance))
                .dropWhile(instance -> !evidence.hasViolation()
                        && !judge.isOutOfTime()
                        && judge.evaluations.firstWork() < end
                        && evidence.readings().size() < most
                        && read(instance))
                .findFirst();
        leftOut = leftOut.or(() -> first);
    }

    /** Ties in far tails take many digits, so they get only part of the work; the rest of them show no violation. */
    private boolean read(Instance instance) {
        Reading first = judge.read(instance, Route.FIRST);
        if (first.isOpen() && judge.evaluations.wasSimulated()) {
            // A Markov chain that is too large for the solver is simulated.
            boolean stated = judge.claim.sizes().families().isEmpty()
                    && judge.space.loadRange().isStated(instance.load());
            evidence.probe(instance, judge.decide(instance, stated ? Need.REQUIRED : Need.OPTIONAL));
        } else if (!first.isOpen() || workOnTies < judge.effort.work() / 4) {
            long before = judge.work();
            evidence.probe(instance, judge.settle(instance, first));
            workOnTies += judge.work() - before;
        } else if (!first.is(Status.TIED)) {
            leftOut = leftOut.or(() -> Optional.of(instance));
        }
        return true;
    }
}
