package org.queuecheck.model;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.queuecheck.model.size.SizeLaw;
import org.queuecheck.model.size.Sizes;
import org.queuecheck.model.text.Rationals;

/**
 * A stable queue with one or more classes of jobs. Until told otherwise it has Poisson arrivals and one server of unit
 * speed, and serves in order of arrival.
 */
public final class Queue {
    /** A load worked out from rates carries rounding, so one this near 1 cannot be told from 1. */
    private static final double LEAST_IDLE = 1e-12;

    private final List<JobClass> classes;
    private final SizeLaw sizes;
    private final @Nullable BigFraction statedLoad;
    private final Policy policy;
    private final Servers servers;
    private final @Nullable SizeLaw gaps;

    private Queue(
            List<JobClass> classes,
            SizeLaw sizes,
            @Nullable BigFraction statedLoad,
            Policy policy,
            Servers servers,
            @Nullable SizeLaw gaps) {
        this.classes = classes;
        this.sizes = sizes;
        this.statedLoad = statedLoad;
        this.policy = policy;
        this.servers = servers;
        this.gaps = gaps;
        if (statedLoad == null && idle() < LEAST_IDLE) {
            throw new BadInputException("the classes bring a load of " + Rationals.format(Rationals.round(load(), 6))
                    + (servers.equals(Servers.ONE) ? "" : " on " + servers)
                    + ", but a queue is stable only below 1; lower a rate or a mean size");
        }
    }

    public static Queue mg1(SizeLaw sizes, double load) {
        return mg1(sizes, Rationals.of(load));
    }

    public static Queue mg1(SizeLaw sizes, BigFraction load) {
        return new Queue(
                List.of(new JobClass(BigFraction.ONE, sizes)),
                sizes,
                requireLoad(load),
                Policy.FCFS,
                Servers.ONE,
                null);
    }

    /** A queue fed by these classes; under the priority policies the first one has the highest priority. */
    public static Queue of(List<JobClass> classes) {
        return of(classes, Servers.ONE);
    }

    public static Queue of(List<JobClass> classes, Servers servers) {
        if (classes.isEmpty()) {
            throw new BadInputException("a queue needs at least one class");
        }
        SizeLaw sizes = classes.size() == 1
                ? classes.get(0).size()
                : Sizes.mix(
                        shares(classes), classes.stream().map(JobClass::size).toList());
        return new Queue(List.copyOf(classes), sizes, null, Policy.FCFS, servers, null);
    }

    /** Returns {@code load} if a queue can have it. */
    public static BigFraction requireLoad(BigFraction load) {
        if (load.signum() <= 0 || load.compareTo(BigFraction.ONE) >= 0) {
            throw new BadInputException(
                    "the load is " + Rationals.format(load) + " but must be above 0 and, for a stable queue, below 1");
        }
        if (Rationals.toDouble(load) < 1e-30 || Rationals.toDouble(BigFraction.ONE.subtract(load)) < 1e-30) {
            throw new BadInputException(
                    "the load is " + Rationals.format(load) + " but must be 1e-30 or more from 0 and 1");
        }
        return load;
    }

    public Queue under(Policy newPolicy) {
        return new Queue(classes, sizes, statedLoad, newPolicy, servers, gaps);
    }

    /** The queue on other servers. A stated load is a share of their capacity, and stays; so do the rates of classes. */
    public Queue on(Servers newServers) {
        return new Queue(classes, sizes, statedLoad, policy, newServers, gaps);
    }

    /** The queue with independent gaps of this shape between arrivals, scaled to keep the arrival rate. */
    public Queue withArrivals(SizeLaw shape) {
        boolean poisson =
                shape.components().size() == 1 && shape.components().get(0).isExponential();
        return new Queue(classes, sizes, statedLoad, policy, servers, poisson ? null : shape);
    }

    Queue atUnitSpeed() {
        return new Queue(
                statedLoad != null
                        ? classes
                        : classes.stream()
                                .map(each -> new JobClass(each.rate().divide(servers.speed()), each.size()))
                                .toList(),
                sizes,
                statedLoad,
                policy,
                new Servers(servers.count(), BigFraction.ONE, servers.pooled()),
                gaps);
    }

    public Servers servers() {
        return servers;
    }

    /** The shape of the gaps between arrivals, unless arrivals are Poisson. */
    public Optional<SizeLaw> arrivals() {
        return Optional.ofNullable(gaps);
    }

    /** Whether arrivals are Poisson and there is one server. */
    public boolean isMg1() {
        return gaps == null && servers.count() == 1;
    }

    /** The classes with their rates, if the queue was given by them. */
    public Optional<List<JobClass>> statedClasses() {
        return statedLoad == null ? Optional.of(classes) : Optional.empty();
    }

    public Policy policy() {
        return policy;
    }

    /** The size law of a job drawn from all classes together. */
    public SizeLaw sizes() {
        return sizes;
    }

    /** The size law of each class. */
    public List<SizeLaw> classSizes() {
        return classes.stream().map(JobClass::size).toList();
    }

    /** For each component of {@link #sizes}, the class that it comes from, counted from 0. */
    public int[] componentClasses() {
        return IntStream.range(0, classes.size())
                .flatMap(
                        index -> classes.get(index).size().components().stream().mapToInt(part -> index))
                .toArray();
    }

    /** The share of arrivals in each class. */
    public List<BigFraction> classShares() {
        return classes.size() == 1 ? List.of(BigFraction.ONE) : shares(classes);
    }

    /**
     * The probability of each class among jobs of this size, or empty if no class has such jobs. An atom outweighs
     * any density.
     */
    public Optional<double[]> classSharesAt(BigFraction size) {
        boolean atom = sizes.probability(size) > 0;
        double[] weights = classes.stream()
                .mapToDouble(each -> Rationals.toDouble(each.rate())
                        * (atom ? each.size().probability(size) : each.size().density(size)))
                .toArray();
        double total = Arrays.stream(weights).sum();
        return total > 1e-290
                ? Optional.of(
                        Arrays.stream(weights).map(weight -> weight / total).toArray())
                : Optional.empty();
    }

    /** The exact load, if the queue was given by its load. Otherwise see {@link #statedRate}. */
    public Optional<BigFraction> statedLoad() {
        return Optional.ofNullable(statedLoad);
    }

    /** The exact total arrival rate, if the queue was given by the rates of its classes. */
    public Optional<BigFraction> statedRate() {
        return statedLoad == null ? Optional.of(totalRate(classes)) : Optional.empty();
    }

    public double arrivalRate() {
        return statedLoad == null
                ? Rationals.toDouble(totalRate(classes))
                : load() * Rationals.toDouble(servers.capacity()) / sizes.mean();
    }

    /** The share of the servers' capacity that the jobs need. */
    public double load() {
        return statedLoad == null
                ? Rationals.toDouble(totalRate(classes).divide(servers.capacity())) * sizes.mean()
                : Rationals.toDouble(statedLoad);
    }

    /** 1 - load, without cancellation where the load is stated. */
    public double idle() {
        return statedLoad == null ? 1 - load() : Rationals.toDouble(BigFraction.ONE.subtract(statedLoad));
    }

    private static BigFraction totalRate(List<JobClass> classes) {
        return classes.stream().map(JobClass::rate).reduce(BigFraction.ZERO, BigFraction::add);
    }

    private static List<BigFraction> shares(List<JobClass> classes) {
        BigFraction total = totalRate(classes);
        return classes.stream().map(each -> each.rate().divide(total)).toList();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Queue queue
                && classes.equals(queue.classes)
                && Objects.equals(statedLoad, queue.statedLoad)
                && policy.equals(queue.policy)
                && servers.equals(queue.servers)
                && Objects.equals(gaps, queue.gaps);
    }

    @Override
    public int hashCode() {
        return Objects.hash(classes, statedLoad, policy, servers, gaps);
    }

    @Override
    public String toString() {
        return policy + " with "
                + (statedLoad == null ? "classes " + classes : sizes + " at load " + Rationals.format(statedLoad))
                + (servers.equals(Servers.ONE) ? "" : " on " + servers) + (gaps == null ? "" : ", arrivals " + gaps);
    }
}
