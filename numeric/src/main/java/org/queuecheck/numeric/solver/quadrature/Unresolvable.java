package org.queuecheck.numeric.solver.quadrature;

/** A size law is too extreme for the solver's quadrature. The message is the reason that users see. */
public final class Unresolvable extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public Unresolvable(String reason) {
        super(reason);
    }
}
