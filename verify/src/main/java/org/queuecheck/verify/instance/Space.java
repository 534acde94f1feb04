package org.queuecheck.verify.instance;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.queuecheck.model.size.SizeLaw;
import org.queuecheck.model.text.Lists;
import org.queuecheck.model.text.Rationals;
import org.queuecheck.verify.claim.Claim;
import org.queuecheck.verify.claim.Numbers;

/** The instances that a claim ranges over, and the moves between them. */
public final class Space {
    private static final int MOST_LISTED = 20_000;
    private static final int DIGITS = 6;
    private static final Numbers.Range SCALES =
            Numbers.parse("1e-9..1e9").ranges().get(0);

    final Claim claim;
    final List<Template> templates;
    final boolean usesX;
    private final boolean usesLoad;
    private final Map<SizeLaw, Support> supports = new HashMap<>();

    public Space(Claim claim) {
        this.claim = claim;
        templates = Stream.concat(
                        claim.sizes().laws().stream().map(Template::of),
                        Template.ALL.stream()
                                .filter(template -> !claim.sizes().families().isEmpty()
                                        && isInAFamily(template.plainly().law())))
                .toList();
        usesX = claim.uses("x");
        usesLoad = claim.uses("rho");
    }

    private boolean isInAFamily(SizeLaw law) {
        return claim.sizes().families().stream().anyMatch(family -> family.contains(law));
    }

    /** The number of kinds of size law. */
    public int kinds() {
        return templates.size();
    }

    /** Whether the laws are listed and only one of the load and x ranges over an interval, so that few instances cover it. */
    public boolean isOneDimensional() {
        return claim.sizes().families().isEmpty()
                && (!usesLoad || !usesX || claim.loads().isFinite());
    }

    Support support(SizeLaw law) {
        return supports.computeIfAbsent(law, Support::new);
    }

    /** The instance in range that is nearest to these values. A null x means a typical size. */
    Instance nearest(Recipe wanted, BigFraction load, @Nullable BigFraction x) {
        Recipe recipe = !wanted.template().isScalable() || isInAFamily(wanted.law())
                ? wanted
                : wanted.template().with(wanted.scale(), wanted.template().plain());
        BigFraction size = x == null ? Rationals.round(recipe.law().mean(), 2) : x;
        return new Instance(
                recipe,
                claim.loads().nearest(usesLoad ? load : BigFraction.ONE_HALF),
                !usesX
                        ? null
                        : claim.xs()
                                .map(xs -> xs.nearest(size))
                                .orElseGet(() -> support(recipe.law()).nearest(size)));
    }

    Recipe recipe(Template template, BigFraction scale, BigFraction knob) {
        return template.with(SCALES.nearest(scale), knob);
    }

    /** An instance at which simulation does well: a mild law if there is one, a moderate load and a typical size. */
    public Instance mild(int index) {
        List<Template> mild = templates.stream().filter(Template::mild).toList();
        List<Template> choice = mild.isEmpty() ? templates : mild;
        Template template = choice.get(index % choice.size());
        Recipe recipe = template.with(index % 2 == 0 ? BigFraction.TWO : BigFraction.ONE_HALF, template.plain());
        BigFraction x = claim.xs()
                .map(xs -> xs.ends().get(index % xs.ends().size()))
                .orElseGet(() -> Rationals.round(recipe.law().mean() * (0.5 + index % 3), 2));
        return nearest(recipe, new BigFraction(3 + (2 * index + 2) % 5, 10), x);
    }

    /** Every instance, if there are few enough to list. */
    public Optional<List<Instance>> all() {
        Instance start = mild(0);
        Set<Claim.Variable> all = EnumSet.allOf(Claim.Variable.class);
        long bound = (long) templates.size()
                * claim.loads().ranges().size()
                * claim.xs().map(xs -> xs.ranges().size()).orElse(1);
        return isFinite(start, all) && bound <= MOST_LISTED ? Optional.of(across(start, all)) : Optional.empty();
    }

    /** Whether {@link #across} gives every instance that differs from this one in these variables. */
    public boolean isFinite(Instance instance, Set<Claim.Variable> variables) {
        boolean newLaws = variables.contains(Claim.Variable.SIZE);
        Stream<SizeLaw> laws = newLaws ? claim.sizes().laws().stream() : Stream.of(instance.sizes());
        return (!newLaws || claim.sizes().families().isEmpty())
                && (!variables.contains(Claim.Variable.LOAD)
                        || !usesLoad
                        || claim.loads().isFinite())
                && (!variables.contains(Claim.Variable.X)
                        || !usesX
                        || claim.xs()
                                .map(Numbers::isFinite)
                                .orElseGet(
                                        () -> laws.allMatch(law -> support(law).isFinite())));
    }

    /** A coarse grid of the instances that differ from this one in these variables. */
    public List<Instance> across(Instance instance, Set<Claim.Variable> variables) {
        List<Recipe> recipes = variables.contains(Claim.Variable.SIZE)
                ? templates.stream().map(Template::plainly).toList()
                : List.of(instance.recipe());
        List<BigFraction> loads = variables.contains(Claim.Variable.LOAD)
                ? Stream.concat(claim.loads().ends().stream(), Lists.numbers("0.5,0.9,0.1,0.7,0.3").stream())
                        .toList()
                : List.of(instance.load());
        Set<Instance> grid = new LinkedHashSet<>();
        for (BigFraction load : loads) {
            for (Recipe recipe : recipes) {
                if (usesX && variables.contains(Claim.Variable.X)) {
                    Stream.concat(
                                    claim.xs().stream().flatMap(xs -> xs.ends().stream()),
                                    support(recipe.law()).landmarks().stream())
                            .forEach(x -> grid.add(nearest(recipe, load, x)));
                } else {
                    grid.add(nearest(recipe, load, instance.x()));
                }
            }
        }
        return List.copyOf(grid);
    }

    /** The instances one step away in one of these variables. A step is a change in a logarithm. */
    public List<Instance> neighbours(Instance instance, Set<Claim.Variable> variables, double step) {
        Set<Instance> neighbours = new LinkedHashSet<>();
        Recipe recipe = instance.recipe();
        BigFraction x = instance.x();
        for (double factor : new double[] {Math.exp(step), Math.exp(-step)}) {
            UnaryOperator<BigFraction> moved = value -> Rationals.round(Rationals.toDouble(value) * factor, DIGITS);
            if (x != null && variables.contains(Claim.Variable.X)) {
                neighbours.add(nearest(recipe, instance.load(), moved.apply(x)));
            }
            if (variables.contains(Claim.Variable.LOAD)) {
                BigFraction odds = moved.apply(instance.load().divide(BigFraction.ONE.subtract(instance.load())));
                neighbours.add(nearest(recipe, roundLoad(odds.divide(odds.add(1)), DIGITS), x));
            }
            if (variables.contains(Claim.Variable.SIZE)) {
                neighbours.add(nearest(
                        recipe(recipe.template(), recipe.scale(), moved.apply(recipe.knob())), instance.load(), x));
                neighbours.add(rescaled(instance, recipe.template(), moved.apply(recipe.scale()), recipe.knob()));
            }
        }
        neighbours.remove(instance);
        return List.copyOf(neighbours);
    }

    /** The instance with another law, and x scaled along with it. */
    Instance rescaled(Instance instance, Template template, BigFraction scale, BigFraction knob) {
        Recipe recipe = recipe(template, scale, knob);
        BigFraction x = instance.x();
        BigFraction scaled = x == null
                        || claim.xs().isPresent()
                        || recipe.scale().equals(instance.recipe().scale())
                ? x
                : x.multiply(recipe.scale()).divide(instance.recipe().scale());
        if (scaled != null && scaled.getDenominator().bitLength() > 200) {
            scaled = Rationals.round(Rationals.toDouble(scaled), 2 * DIGITS);
        }
        return nearest(recipe, instance.load(), scaled);
    }

    /** Keeps so many digits of the distance to the nearer of 0 and 1. */
    static BigFraction roundLoad(BigFraction load, int digits) {
        BigFraction idle = BigFraction.ONE.subtract(load);
        return load.compareTo(idle) <= 0
                ? Rationals.round(Rationals.toDouble(load), digits)
                : BigFraction.ONE.subtract(Rationals.round(Rationals.toDouble(idle), digits));
    }
}
