package org.queuecheck.verify;

import java.nio.file.Path;
import java.util.List;
import org.queuecheck.model.Answer;
import org.queuecheck.model.Metric;
import org.queuecheck.model.Question;
import org.queuecheck.model.Queue;
import org.queuecheck.numeric.simulation.RunPlan;
import org.queuecheck.verify.check.Effort;
import org.queuecheck.verify.check.Finding;
import org.queuecheck.verify.check.Verifier;
import org.queuecheck.verify.claim.ClaimFile;

/** The way in for a Java program. */
public final class QueueCheck {
    private QueueCheck() {}

    /** The metric by the quickest exact method that applies, else by simulation. */
    public static Answer solve(Queue queue, Metric metric) {
        return solve(Question.of(queue, metric));
    }

    public static Answer solve(Question question) {
        return new Methods(RunPlan.standard())
                .solve(question, Methods.Choice.AUTO)
                .answers()
                .get(0)
                .answer();
    }

    /** Checks the claims in a file, with standard effort. */
    public static List<Finding> verify(Path claimFile) {
        RunPlan plan = RunPlan.standard();
        return new Verifier(Effort.STANDARD, plan.seed(), plan.threads())
                .verify(ClaimFile.read(claimFile).claims(), finding -> {});
    }
}
