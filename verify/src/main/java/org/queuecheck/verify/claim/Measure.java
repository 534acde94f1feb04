package org.queuecheck.verify.claim;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.queuecheck.analytic.evaluate.Definitions;
import org.queuecheck.analytic.evaluate.Evaluator;
import org.queuecheck.analytic.evaluate.Law;
import org.queuecheck.analytic.response.ResponseTimes;
import org.queuecheck.model.BadInputException;
import org.queuecheck.model.JobClass;
import org.queuecheck.model.Metric;
import org.queuecheck.model.Policy;
import org.queuecheck.model.Question;
import org.queuecheck.model.Queue;
import org.queuecheck.model.Servers;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.text.Rationals;
import org.queuecheck.numeric.solver.Solver;

/**
 * A metric under a policy. In a checked formula it is a call with the load, then labelled options, then perhaps x.
 *
 * @param forSize whether x is given
 * @param plain whether there is no option, so that the queue is the M/G/1 queue of the claim's size law
 */
public record Measure(Metric metric, Policy policy, boolean forSize, boolean plain) {
    /**
     * A question, perhaps with one of two variations that only the solver has.
     *
     * @param found the number of jobs that the arrivals asked about find
     * @param cut the count at which the Markov chain is to be cut
     */
    public record Request(
            Question question,
            @Nullable Integer found,
            @Nullable Integer cut) {
        public boolean isVaried() {
            return found != null || cut != null;
        }
    }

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

    private static final Pattern FUNCTION = Pattern.compile("([a-z_]+):(.*)", Pattern.DOTALL);

    static Formula call(Metric metric, Policy policy, Formula load, Map<String, Formula> options, List<Formula> x) {
        return new Formula.Call(
                metric.function() + ":" + policy,
                Stream.of(
                                Stream.of(load),
                                options.entrySet().stream()
                                        .map(option -> Formula.labelled(option.getKey(), option.getValue())),
                                x.stream())
                        .flatMap(Function.identity())
                        .toList());
    }

    public static Optional<Measure> calledBy(Formula formula) {
        Matcher names = FUNCTION.matcher(formula instanceof Formula.Call call ? call.function() : "");
        return names.matches()
                ? Optional.of(new Measure(
                        Metric.parse(names.group(1)),
                        Policy.parse(names.group(2)),
                        x(formula).isPresent(),
                        options(formula).isEmpty()))
                : Optional.empty();
    }

    public static Optional<Formula> x(Formula call) {
        return call.operands().stream()
                .skip(1)
                .filter(operand -> operand.label().isEmpty())
                .findFirst();
    }

    private static Map<String, Formula> options(Formula call) {
        Map<String, Formula> options = new HashMap<>();
        call.operands().forEach(operand -> operand.label().ifPresent(label -> options.put(label, operand.operand(0))));
        return options;
    }

    /** Whether an exact method has it for every size law. */
    public boolean isAlwaysExact() {
        return isDerived() || (plain && !metric.isRaqfm() && Solver.covers(policy, metric));
    }

    /** Whether the analytic method has it as a formula in the claim's own names. */
    public boolean isDerived() {
        return plain && ResponseTimes.covers(policy, metric, forSize);
    }

    /** The derived formula in {@code rho} and {@code x}, with definitions expanded. */
    public Formula derived(boolean ofOneSize) {
        return Definitions.expand(ResponseTimes.forOneClass(
                ResponseTimes.derive(policy, metric, ofOneSize).orElseThrow().result()));
    }

    /** What a call asks at this load and x. It is bad input if its options make no stable queue. */
    public Request request(Formula call, BigFraction load, @Nullable BigFraction x, Evaluator evaluator) {
        Map<String, Formula> options = options(call);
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
        Integer found = whole(options, FOUND, evaluator);
        Integer cut = whole(options, CUT, evaluator);
        if ((found != null && (found < 0 || cut != null)) || (cut != null && cut < 1)) {
            throw new BadInputException("found must be 0 or more and cut 1 or more, and only one of them may be given");
        }
        return new Request(
                new Question(
                        (gaps == null ? queue : queue.withArrivals(LawFormulas.size(gaps, evaluator))).under(policy),
                        metric,
                        x,
                        whole(options, CLASS, evaluator)),
                found,
                cut);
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

    private static @Nullable Integer whole(Map<String, Formula> options, String name, Evaluator evaluator) {
        Formula formula = options.get(name);
        BigFraction value = formula == null ? null : LawFormulas.number(formula, evaluator);
        if (value != null && (!value.isInteger() || value.getNumerator().bitLength() > 30)) {
            throw new BadInputException(
                    name + " is " + Rationals.format(value) + " but must be a whole number below 1e9");
        }
        return value == null ? null : value.intValue();
    }
}
