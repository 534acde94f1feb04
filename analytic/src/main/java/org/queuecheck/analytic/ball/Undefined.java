package org.queuecheck.analytic.ball;

/** A formula has no value here, as with a division by zero. */
public final class Undefined extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final boolean outOfScope;

    public Undefined(String cause) {
        this(cause, false);
    }

    private Undefined(String cause, boolean outOfScope) {
        super(cause, null, false, false);
        this.outOfScope = outOfScope;
    }

    /** The formula is plainly not about this case, as a density is not about an atom. */
    public static Undefined outOfScope(String cause) {
        return new Undefined(cause, true);
    }

    public boolean isOutOfScope() {
        return outOfScope;
    }
}
