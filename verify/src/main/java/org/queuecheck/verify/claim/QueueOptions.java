package org.queuecheck.verify.claim;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.queuecheck.analytic.evaluate.Evaluator;
import org.queuecheck.analytic.evaluate.Law;
import org.queuecheck.model.BadInputException;
import org.queuecheck.model.JobClass;
import org.queuecheck.model.Queue;
import org.queuecheck.model.Servers;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.text.Rationals;

/** The options that a claim or one call of a metric takes, and the queue that their formulas describe. */
final class QueueOptions {
    static final String SIZE = "size";
    static final String CLASSES = "classes";
    static final String SERVERS = "servers";
    static final String SPEED = "speed";
    static final String POOLED = "pooled";
    static final String ARRIVALS = "arrivals";
    static final String CLASS = "class";
    static final String FOUND = "found";
    static final String CUT = "cut";

    /** The value of {@link #CLASSES}: pairs of a rate and a law, taken as they are or scaled to the load. */
    static final String RATES = "rates";

    static final String SHARES = "shares";

    private QueueOptions() {}

    /** It is bad input if the options make no stable queue. */
    static Queue queue(Map<String, Formula> options, BigFraction load, Evaluator evaluator) {
        Servers servers = servers(options, evaluator);
        Formula classes = options.get(CLASSES);
        Formula size = options.get(SIZE);
        Queue queue;
        if (classes == null) {
            queue = Queue.mg1(size == null ? evaluator.law().sizes() : LawFormulas.size(size, evaluator), load)
                    .on(servers);
        } else {
            List<JobClass> given = classes(classes, evaluator);
            queue = Queue.of(classes.calls(SHARES) ? atLoad(given, servers, Queue.requireLoad(load)) : given, servers);
        }
        Formula gaps = options.get(ARRIVALS);
        return gaps == null ? queue : queue.withArrivals(LawFormulas.size(gaps, evaluator));
    }

    static Servers servers(Map<String, Formula> options, Evaluator evaluator) {
        Formula speed = options.get(SPEED);
        return new Servers(
                Objects.requireNonNullElse(whole(options, SERVERS, evaluator), 1),
                speed == null ? BigFraction.ONE : LawFormulas.number(speed, evaluator),
                Objects.requireNonNullElse(whole(options, POOLED, evaluator), 0) != 0);
    }

    static List<JobClass> classes(Formula rates, Evaluator evaluator) {
        return rates.operands().stream()
                .map(pair -> LawFormulas.jobClass(pair, evaluator))
                .toList();
    }

    static BigFraction load(List<JobClass> classes, Servers servers) {
        return classes.stream()
                .map(each ->
                        each.rate().multiply(LawFormulas.fraction(new Law(each.size(), LawFormulas.DIGITS).moment(1))))
                .reduce(BigFraction.ZERO, BigFraction::add)
                .divide(servers.capacity());
    }

    static List<JobClass> atLoad(List<JobClass> classes, Servers servers, BigFraction load) {
        BigFraction factor = load.divide(load(classes, servers));
        return classes.stream()
                .map(each -> new JobClass(each.rate().multiply(factor), each.size()))
                .toList();
    }

    static @Nullable Integer whole(Map<String, Formula> options, String name, Evaluator evaluator) {
        Formula formula = options.get(name);
        BigFraction value = formula == null ? null : LawFormulas.number(formula, evaluator);
        if (value != null && (!value.isInteger() || value.getNumerator().bitLength() > 30)) {
            throw new BadInputException(
                    name + " is " + Rationals.format(value) + " but must be a whole number below 1e9");
        }
        return value == null ? null : value.intValue();
    }
}
