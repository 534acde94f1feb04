package org.queuecheck.numeric.solver.distribution;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.hipparchus.fraction.BigFraction;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;
import org.queuecheck.model.Question;
import org.queuecheck.model.Queue;
import org.queuecheck.model.size.Component;
import org.queuecheck.model.size.Exponents;
import org.queuecheck.model.size.Shape;
import org.queuecheck.model.size.SizeLaw;
import org.queuecheck.model.text.Rationals;
import org.queuecheck.numeric.solver.markov.Phases;
import org.queuecheck.numeric.solver.mg1.Ties;
import org.queuecheck.numeric.solver.quadrature.Unresolvable;

/**
 * Delays under PS. The reciprocal of the transform of T(x) is 1 + s (x + s G(x)) / (1 - rho), where G is the second
 * integral of the function whose Laplace transform is 1 / (r - s - lambda (1 - X(r))). With phase-type sizes that is a
 * sum over the poles in r; with constant sizes, X plays no part before x.
 */
final class SharingDelays implements Delays {
    private static final int MOST_PHASES = 60;
    private static final int MOST_STEPS = 400;

    /** Stages of one rate in a row, and then one of another rate if that is not 0. */
    private record Stages(double arrivals, double rate, int count, double lastRate) {}

    /** A pole r, and its residue. */
    private record Pole(Complex place, Complex residue) {}

    private final ArrivalRates traffic;
    private final double arrivalRate;
    private final double load;
    private final double idle;
    private final List<Stages> branches;

    /** For each rate, the most stages with it in one branch. */
    private final Map<Double, Integer> orders = new TreeMap<>();

    SharingDelays(ArrivalRates traffic, Queue queue) {
        this.traffic = traffic;
        arrivalRate = queue.arrivalRate();
        load = queue.load();
        idle = queue.idle();
        branches = queue.sizes().continuousParts().stream().map(this::stages).toList();
        for (Stages branch : branches) {
            orders.merge(branch.rate, branch.count, Math::max);
            if (branch.lastRate > 0) {
                orders.merge(branch.lastRate, 1, Math::max);
            }
        }
        if (orders.values().stream().mapToLong(count -> count).sum() > MOST_PHASES) {
            throw new Unresolvable("the solver takes at most " + MOST_PHASES + " phases for a distribution under ps");
        }
    }

    /** With constant sizes, the job asked about may be no larger than the others. */
    static boolean takes(Question question) {
        SizeLaw law = question.queue().sizes();
        BigFraction x = question.x();
        return Phases.canDescribe(law)
                || (law.largest().equals(Optional.of(law.least())) && (x == null || x.compareTo(law.least()) <= 0));
    }

    private Stages stages(Component part) {
        double arrivals = arrivalRate * part.weight().value();
        if (part.shape() instanceof Shape.TwoStages two) {
            return new Stages(arrivals, 1 / Rationals.toDouble(two.shorter()), 1, 1 / Rationals.toDouble(two.longer()));
        }
        Shape.Gamma erlang = (Shape.Gamma) part.shape();
        double count = Rationals.toDouble(erlang.shape());
        return new Stages(arrivals, count / erlang.mean().value(), (int) count, 0);
    }

    @Override
    public double exposure(Size size) {
        return arrivalRate * size.value() - FastMath.log1p(-load);
    }

    @Override
    public boolean repeatsSize() {
        return true;
    }

    @Override
    public BigFraction span(BigFraction x) {
        return x;
    }

    /** The job finds some others, outlasts none of them, and sees no arrival. Their number is geometric. */
    @Override
    public Complex[] atoms(Complex[] s, Size size, AtomSet set, WorkCount effort) {
        effort.spend(WorkCount.CUT + s.length);
        double x = size.value();
        SizeMeasure larger =
                traffic.all.part(SizeMeasure.Side.ABOVE, size, Ties.EXCLUDED).whole();
        double alone = Exponents.exp(-exposure(size));
        return Stream.of(s)
                .map(each ->
                        Remainders.decay(each.add(arrivalRate).multiply(x)).multiply(larger.mass * (larger.mean() - x)))
                .map(ratio -> ratio.multiply(alone).divide(Complex.ONE.subtract(ratio)))
                .toArray(Complex[]::new);
    }

    /** Any arrival blurs the multiples of x. */
    @Override
    public List<Ripple> ripples(@Nullable BigFraction x, double t) {
        double size = x == null ? 0 : Rationals.toDouble(x);
        return x == null
                ? List.of()
                : List.of(new Ripple(size, size, 0, period -> Exponents.exp(-arrivalRate * t / 2)));
    }

    @Override
    public Function<Size, Lateness[]> transforms(Complex[] s, Size reach, WorkCount effort) {
        List<List<Pole>> poles = new ArrayList<>();
        Complex[] places = guesses(s[0]);
        for (Complex each : s) {
            poles.add(
                    branches.isEmpty()
                            ? List.of(new Pole(each.add(arrivalRate), Complex.ONE))
                            : poles(each, places, effort));
        }
        return size -> {
            effort.spend(2L * s.length * places.length);
            Lateness[] delays = new Lateness[s.length];
            Arrays.setAll(delays, k -> delay(s[k], poles.get(k), size.value()));
            return delays;
        };
    }

    private Lateness delay(Complex s, List<Pole> poles, double x) {
        Complex sx = s.multiply(x);
        double largest = Math.max(0, sx.getReal());
        for (Pole pole : poles) {
            largest = Math.max(largest, pole.place.getReal() * x);
        }
        // All terms are scaled by exp(-largest), so that none overflows.
        double scale = Exponents.exp(-largest);
        Complex sum = sx.multiply(scale);
        for (Pole pole : poles) {
            Complex rx = pole.place.multiply(-x);
            Complex second = largest < 300
                    ? Remainders.of(rx).second().multiply(scale)
                    : Remainders.decay(rx.add(largest)).add(rx.subtract(1).multiply(scale));
            Complex ratio = s.divide(pole.place);
            sum = sum.add(second.multiply(pole.residue).multiply(ratio.multiply(ratio)));
        }
        Complex reciprocal = sum.divide(idle).add(scale);
        if (s.getImaginary() == 0 && !(reciprocal.getReal() > 0)) {
            return Lateness.ofComplement(Complex.NaN);
        }
        Complex alone = Remainders.decay(sx.negate().add(largest));
        Complex gain = largest < 1 ? Remainders.of(sx.negate()).first().multiply(-scale) : alone.subtract(scale);
        return new Lateness(
                alone.divide(reciprocal), sum.divide(idle).subtract(gain).divide(reciprocal));
    }

    /** One pole lies near s + lambda, and the others around minus each rate. */
    private Complex[] guesses(Complex s) {
        List<Complex> guesses = new ArrayList<>(List.of(s.add(new Complex(arrivalRate, 0.1 * arrivalRate))));
        orders.forEach((rate, count) -> {
            double radius = rate * FastMath.pow(arrivalRate / (2 * rate + Remainders.norm(s)), 1.0 / count);
            for (int i = 0; i < count; i++) {
                Complex turn = Remainders.decay(new Complex(0, (2 * Math.PI * i + 1) / count));
                guesses.add(turn.multiply(Math.max(radius, 1e-12 * rate)).subtract(rate));
            }
        });
        return guesses.toArray(Complex[]::new);
    }

    /** Aberth's iteration on the denominator cleared of its own poles. It moves {@code places} to the zeros. */
    private List<Pole> poles(Complex s, Complex[] places, WorkCount effort) {
        for (int step = 0; step < MOST_STEPS; step++) {
            effort.spend((long) places.length * (4 + places.length));
            boolean isSettled = true;
            for (int i = 0; i < places.length; i++) {
                Complex r = places[i];
                Complex[] denominator = denominator(r, s);
                Complex pull = denominator[1].divide(denominator[0]);
                for (Map.Entry<Double, Integer> order : orders.entrySet()) {
                    pull = pull.add(r.add(order.getKey()).reciprocal().multiply(order.getValue()));
                }
                for (int j = 0; j < places.length; j++) {
                    pull = j == i ? pull : pull.subtract(r.subtract(places[j]).reciprocal());
                }
                Complex move = pull.isNaN() || pull.isInfinite() ? Complex.ZERO : pull.reciprocal();
                places[i] = r.subtract(move);
                isSettled &= Remainders.norm(move) <= 1e-11 * Remainders.norm(r);
            }
            if (isSettled) {
                List<Pole> poles = Stream.of(places)
                        .map(r -> new Pole(r, denominator(r, s)[1].reciprocal()))
                        .filter(pole -> !pole.residue.isNaN())
                        .toList();
                // The residues sum to 1, unless a pole is missed or two are too close to be told apart.
                Complex total = poles.stream().map(Pole::residue).reduce(Complex.ZERO, Complex::add);
                if (Remainders.norm(total.subtract(1)) < 1e-9) {
                    return poles;
                }
                break;
            }
        }

        throw new Unresolvable("the solver cannot separate the poles of the transform under ps");
    }

    /** r - s - lambda (1 - X(r)), and its derivative. */
    private Complex[] denominator(Complex r, Complex s) {
        Complex value = r.subtract(s);
        Complex slope = Complex.ONE;
        for (Stages branch : branches) {
            Lateness passed = Lateness.NONE;
            Complex pace = Complex.ZERO;
            for (int i = 0; i < branch.count + (branch.lastRate > 0 ? 1 : 0); i++) {
                double rate = i < branch.count ? branch.rate : branch.lastRate;
                Complex inverse = r.add(rate).reciprocal();
                passed = passed.plus(new Lateness(inverse.multiply(rate), inverse.multiply(r)));
                pace = pace.add(inverse);
            }
            value = value.subtract(passed.complement().multiply(branch.arrivals));
            slope = slope.subtract(passed.transform().multiply(pace).multiply(branch.arrivals));
        }
        return new Complex[] {value, slope};
    }
}
