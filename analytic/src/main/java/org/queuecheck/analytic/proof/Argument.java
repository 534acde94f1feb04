package org.queuecheck.analytic.proof;

import java.util.List;
import org.queuecheck.analytic.certificate.Certificate;
import org.queuecheck.analytic.certificate.Checker;
import org.queuecheck.analytic.certificate.Problem;
import org.queuecheck.analytic.symbolic.SignedVariables;

/**
 * One case of a proof: hypotheses that contradict each other, and the certificate that they do. None can be made
 * without the checker's consent.
 *
 * @param variables by their numbers in the polynomials
 * @param reasons why each hypothesis holds
 * @param coordinates the name of each side of a box
 */
public record Argument(
        List<SignedVariables.Variable> variables,
        List<String> reasons,
        List<String> coordinates,
        Problem problem,
        Certificate certificate) {
    public Argument {
        if (!Checker.accepts(problem, certificate)) {
            throw new IllegalStateException("the checker rejected a certificate for " + reasons);
        }
    }
}
