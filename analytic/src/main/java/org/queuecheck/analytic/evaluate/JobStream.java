package org.queuecheck.analytic.evaluate;

import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.queuecheck.analytic.algebra.Folding;
import org.queuecheck.model.formula.Builtin;
import org.queuecheck.model.formula.Formula;

/** A part Y of each arriving job, which is 0 for a job that does not count. A tagged job has the size x. */
public enum JobStream {
    NONE("0", "0", "0", null),
    ALL("rho", "mk", "1 - transform(s)", Builtin.BUSY_ROOT),
    BELOW("load_below(x)", "moment_below(k, x)", "cdf(x) - transform_below(s, x)", null),
    UNDER(
            "load_under(x)",
            "moment_below(k, x) - x^k * atom(x)",
            "cdf(x) - transform_below(s, x) - atom(x) * (1 - exp(-s * x))",
            Builtin.BUSY_ROOT_UNDER),
    CAPPED("load_capped(x)", "moment_capped(k, x)", "1 - transform_capped(s, x)", Builtin.BUSY_ROOT_CAPPED),
    /** The classes above the tagged job's. */
    HIGHER("rho_higher", "mk_higher", "share_higher - transform_higher(s)", Builtin.BUSY_ROOT_HIGHER),
    /** The same with its own. */
    THROUGH("rho_through", "mk_through", "share_through - transform_through(s)", null);

    private final String load;
    private final String moment;
    private final String shortfall;
    private final @Nullable Builtin root;

    JobStream(String load, String moment, String shortfall, @Nullable Builtin root) {
        this.load = load;
        this.moment = moment;
        this.shortfall = shortfall;
        this.root = root;
    }

    /** The stream whose busy period has this call for its root. */
    public static Optional<JobStream> withRoot(Formula call) {
        return Stream.of(values())
                .filter(stream -> stream.root != null && call.calls(stream.root))
                .findFirst();
    }

    /** lambda E[Y]. */
    public Formula load() {
        return Formula.parse(load);
    }

    /** E[Y^order]. */
    public Formula moment(int order) {
        return Formula.parse(moment.replace("k", Integer.toString(order)));
    }

    /** 1 - E[exp(-sY)], in s. */
    public Formula shortfall() {
        return Formula.parse(shortfall);
    }

    /** The work that arrives in a unit of time has the transform exp(-exponent), in s. */
    public Formula exponent() {
        return Folding.fold(Formula.name("lambda").times(shortfall()));
    }

    /** The z with z = s + exponent(z). A busy period started by work w has the transform exp(-wz). */
    public Formula root() {
        return this == NONE
                ? Formula.name("s")
                : Formula.parse(Optional.ofNullable(root).orElseThrow().form());
    }
}
