package org.queuecheck.numeric.simulation;

import java.util.List;
import java.util.function.DoubleSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.AliasMethodDiscreteSampler;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.hipparchus.util.FastMath;
import org.queuecheck.model.Queue;
import org.queuecheck.model.size.Component;
import org.queuecheck.model.size.Shape;
import org.queuecheck.model.text.Rationals;

/** The random arrivals of a queue. */
final class Traffic {
    private final double meanGap;
    private final ZigguratSampler.Exponential gaps;
    private final DiscreteSampler components;
    private final int[] classes;
    private final DoubleSupplier[] sizes;

    Traffic(Queue queue, UniformRandomProvider gapStream, UniformRandomProvider sizeStream) {
        meanGap = 1 / queue.arrivalRate();
        gaps = ZigguratSampler.Exponential.of(gapStream);
        List<Component> parts = queue.sizes().components();
        components = parts.size() == 1
                ? () -> 0
                : AliasMethodDiscreteSampler.of(
                        sizeStream,
                        parts.stream()
                                .mapToDouble(part -> part.weight().value())
                                .toArray());
        classes = queue.componentClasses();
        Samplers samplers = new Samplers(sizeStream);
        sizes = new DoubleSupplier[parts.size()];
        for (int i = 0; i < sizes.length; i++) {
            Shape shape = parts.get(i).shape();
            DoubleSupplier draw = shape.accept(samplers);
            double shift = Rationals.toDouble(parts.get(i).shift());
            // Some laws give sizes too small for even a compensated clock. Raising those changes no metric visibly.
            double least = shape.least().signum() > 0
                    ? 0
                    : Math.min(1e-18 * queue.sizes().mean(), 1e-9 * shape.moment(1));
            sizes[i] = () -> Math.max(shift + draw.getAsDouble(), least);
        }
    }

    double nextGap() {
        return meanGap * gaps.sample();
    }

    void admitNext(Station station) {
        int component = components.sample();
        station.admit(sizes[component].getAsDouble(), classes[component]);
    }

    private record Samplers(UniformRandomProvider random) implements Shape.Visitor<DoubleSupplier> {
        @Override
        public DoubleSupplier atom(Shape.Atom atom) {
            double value = Rationals.toDouble(atom.value());
            return () -> value;
        }

        @Override
        public DoubleSupplier uniform(Shape.Uniform uniform) {
            double least = Rationals.toDouble(uniform.least());
            double width = Rationals.toDouble(uniform.max().subtract(uniform.least()));
            return () -> least + width * random.nextDouble();
        }

        @Override
        public DoubleSupplier gamma(Shape.Gamma gamma) {
            double shape = Rationals.toDouble(gamma.shape());
            return shape == 1
                    ? exponential(gamma.mean().value())
                    : AhrensDieterMarsagliaTsangGammaSampler.of(
                            random, shape, gamma.mean().value() / shape)::sample;
        }

        @Override
        public DoubleSupplier twoStages(Shape.TwoStages stages) {
            DoubleSupplier first = exponential(Rationals.toDouble(stages.shorter()));
            DoubleSupplier second = exponential(Rationals.toDouble(stages.longer()));
            return () -> first.getAsDouble() + second.getAsDouble();
        }

        @Override
        public DoubleSupplier weibull(Shape.Weibull weibull) {
            DoubleSupplier exponential = exponential(1);
            double power = 1 / weibull.shape().value();
            return () -> weibull.scale().value() * FastMath.pow(exponential.getAsDouble(), power);
        }

        @Override
        public DoubleSupplier lognormal(Shape.Lognormal lognormal) {
            ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(random);
            double centre = lognormal.peak();
            double spread = Math.sqrt(lognormal.logVariance());
            return () -> FastMath.exp(centre + spread * normal.sample());
        }

        /** log(X / least) is exponential; cutting it off is taking it modulo the cut, since it has no memory. */
        @Override
        public DoubleSupplier pareto(Shape.Pareto pareto) {
            DoubleSupplier logRatio = exponential(1 / Rationals.toDouble(pareto.alpha()));
            double least = Rationals.toDouble(pareto.least());
            double cut = pareto.largest()
                    .map(max -> FastMath.log1p(
                            Rationals.toDouble(max.divide(pareto.least()).subtract(1))))
                    .orElse(Double.POSITIVE_INFINITY);
            return () -> least * FastMath.exp(logRatio.getAsDouble() % cut);
        }

        private DoubleSupplier exponential(double mean) {
            return ZigguratSampler.Exponential.of(random, mean)::sample;
        }
    }
}
