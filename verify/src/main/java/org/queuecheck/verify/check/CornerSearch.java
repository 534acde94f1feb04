package org.queuecheck.verify.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.queuecheck.verify.check.RunLengths.Need;
import org.queuecheck.verify.instance.Corners;
import org.queuecheck.verify.instance.Instance;
import org.queuecheck.verify.instance.Space;
import org.queuecheck.verify.instance.Template;

/** Tries the ends of every range. Each group of laws has its own share of the work, so costly ones crowd out no others. */
final class CornerSearch {
    private final Judge judge;
    private final Space space;
    private final Evidence evidence;
    private final Effort effort;
    private final List<Template> fewAtoms = new ArrayList<>();
    private Optional<Instance> leftOut = Optional.empty();
    private long workOnTies;

    CornerSearch(Judge judge, Space space, Evidence evidence, Effort effort) {
        this.judge = judge;
        this.space = space;
        this.evidence = evidence;
        this.effort = effort;
    }

    void run() {
        Corners corners = new Corners(space);
        tryAll(corners.ofPlainLaws(space.templates()), 0.5);
        for (List<Template> kinds : space.fewAtoms()) {
            // The next stand-ins are needed only if the claim is not about these.
            fewAtoms.addAll(kinds);
            int before = evidence.admissible();
            tryAll(corners.ofTurnedLaws(kinds), 1);
            if (evidence.admissible() > before) {
                fewAtoms.retainAll(kinds);
                break;
            }
        }
        List<Template> others = Stream.concat(space.extremeLaws().stream(), space.templates().stream())
                .toList();
        tryAll(corners.ofTurnedLaws(others), 0.5);
        leftOut.ifPresent(instance -> evidence.noteGap(
                "the limit on work left out some corner cases, the first with " + space.describe(instance)));
    }

    /** The laws of a few atoms, or their stand-ins, that suit the claim. */
    List<Template> fewAtoms() {
        return fewAtoms;
    }

    private void tryAll(Stream<Instance> instances, double shareOfWork) {
        long end = judge.evaluations().firstWork() + (long) (shareOfWork * effort.work());
        int most = evidence.readings().size() + effort.corners();
        Optional<Instance> first = instances
                .filter(instance -> !evidence.readings().containsKey(instance))
                .dropWhile(instance -> !evidence.hasViolation()
                        && !judge.isOutOfTime()
                        && judge.evaluations().firstWork() < end
                        && evidence.readings().size() < most
                        && read(instance))
                .findFirst();
        leftOut = leftOut.or(() -> first);
    }

    /** Ties in far tails take many digits, so they get only part of the work; the rest of them show no violation. */
    private boolean read(Instance instance) {
        Reading first = judge.read(instance, Route.FIRST);
        if (first.isOpen() && judge.evaluations().wasSimulated()) {
            // A Markov chain that is too large for the solver is simulated.
            boolean stated = judge.claim.sizes().families().isEmpty()
                    && space.loadRange().isStated(instance.load());
            evidence.probe(instance, judge.decide(instance, stated ? Need.REQUIRED : Need.OPTIONAL));
        } else if (!first.isOpen() || workOnTies < effort.work() / 4) {
            long before = judge.work();
            evidence.probe(instance, judge.settle(instance, first));
            workOnTies += judge.work() - before;
        } else if (first.status() != Reading.Status.TIED) {
            leftOut = leftOut.or(() -> Optional.of(instance));
        }
        return true;
    }
}
