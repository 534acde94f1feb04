package org.queuecheck.numeric.solver.quadrature;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import org.hipparchus.fraction.BigFraction;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;
import org.queuecheck.model.rank.Rank;
import org.queuecheck.model.size.Atoms;
import org.queuecheck.model.size.Component;
import org.queuecheck.model.size.Shape;
import org.queuecheck.model.size.SizeLaw;
import org.queuecheck.model.text.Rationals;

/**
 * Cuts the size axis into pieces that a Gauss rule integrates to full precision. Cuts fall exactly on the atoms, on
 * the ends of the components and on x. Between them the variable is u = log(size - origin), where the origin is the
 * last place at which a density starts, so singular starts and heavy tails are both smooth.
 */
public final class Mesh {
    /** The law cannot be resolved within the limit on pieces. */
    public static final class TooLarge extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    private static final int MOST_PANELS = 60_000;
    private static final int MOST_ATOMS_IN_A_DENSITY = 10_000;
    private static final double WIDEST = 2;
    private static final double MOST_VARIATION = 4;
    private static final double MOST_CURVATURE = 0.5;

    /** A law of atoms alone has one mesh for all questions: for each atom, the stretch below it and then its point. */
    private record Shared(List<Piece> pieces, SizeGrid grid) {}

    private static final Map<Atoms, Shared> OF_ATOMS = Collections.synchronizedMap(new WeakHashMap<>());

    private final Resolution needs;
    private final List<Density> densities = new ArrayList<>();
    private double logFloor;
    private List<Piece> pieces = new ArrayList<>();
    private @Nullable Piece atX;

    /** Without panels, the rule makes no difference. */
    private @Nullable SizeGrid sharedGrid;

    /** Of the present pieces. Copies share it until they are halved. */
    private Map<GaussRule, SizeGrid> grids = new ConcurrentHashMap<>();

    private int panels;

    public Mesh(SizeLaw law, Resolution needs) {
        this.needs = needs;
        // Each atom cuts a panel in two, and those are not the ones that the limit is for.
        panels = -law.atoms().count();
        BigFraction x = needs.x();
        if (!law.continuousParts().isEmpty()) {
            if (law.atoms().count() > MOST_ATOMS_IN_A_DENSITY) {
                throw new Rank.Intractable("the solver takes at most " + MOST_ATOMS_IN_A_DENSITY
                        + " distinct sizes beside a law with a density; round the sizes");
            }
            cut(law, x);
            return;
        }
        Shared shared = OF_ATOMS.computeIfAbsent(law.atoms(), atoms -> {
            cut(law, null);
            return new Shared(List.copyOf(pieces), newGrid(GaussRule.FINE));
        });
        int found = x == null ? -1 : law.atoms().indexOf(x);
        if (x == null || found >= 0) {
            pieces = shared.pieces;
            sharedGrid = shared.grid.withX(2 * found + 1);
        } else {
            logFloor = Logs.of(Rationals.min(x, law.least())) - needs.depth();
            insert(law.atoms(), shared.pieces, x, -found - 1);
            sharedGrid = newGrid(GaussRule.FINE);
        }
    }

    /** A copy that can be halved apart. */
    public Mesh(Mesh other) {
        needs = other.needs;
        densities.addAll(other.densities);
        logFloor = other.logFloor;
        pieces = other.pieces;
        atX = other.atX;
        sharedGrid = other.sharedGrid;
        grids = other.grids;
        panels = other.panels;
    }

    /** Makes a node of an x that lies before atom {@code next}. */
    private void insert(Atoms atoms, List<Piece> shared, BigFraction x, int next) {
        pieces = new ArrayList<>(shared.subList(0, 2 * next));
        cover(BigFraction.ZERO, next == 0 ? BigFraction.ZERO : atoms.sizes().get(next - 1), x);
        atX = addPoint(x, List.of());
        if (next < atoms.count()) {
            cover(BigFraction.ZERO, x, atoms.sizes().get(next));
            pieces.addAll(shared.subList(2 * next + 1, shared.size()));
        }
    }

    private Piece addPoint(BigFraction size, List<GridCell.Mass> masses) {
        GridCell cell = GridCell.point(size, masses);
        Piece piece = rule -> cell;
        pieces.add(piece);
        return piece;
    }

    private void cut(SizeLaw law, @Nullable BigFraction x) {
        Map<BigFraction, List<GridCell.Mass>> points = new HashMap<>();
        NavigableSet<BigFraction> cuts = law.breaks();
        for (int i = 0; i < law.components().size(); i++) {
            Component part = law.components().get(i);
            if (part.shape() instanceof Shape.Continuous shape) {
                densities.add(new Density(i, part, shape, needs));
            } else {
                points.computeIfAbsent(part.least(), size -> new ArrayList<>(1))
                        .add(new GridCell.Mass(i, FastMath.log(part.weight().value())));
            }
        }
        if (x != null) {
            cuts.add(x);
            points.putIfAbsent(x, List.of());
        }
        cuts.add(BigFraction.ZERO);
        BigFraction firstCut = cuts.higher(BigFraction.ZERO);
        logFloor = densities.stream()
                        .mapToDouble(density -> density.peak)
                        .reduce(firstCut == null ? Double.POSITIVE_INFINITY : Logs.of(firstCut), Math::min)
                - needs.depth();

        BigFraction origin = BigFraction.ZERO;
        for (BigFraction cut : cuts) {
            if (points.containsKey(cut)) {
                Piece piece = addPoint(cut, points.get(cut));
                atX = cut.equals(x) ? piece : atX;
            }
            if (densities.stream().anyMatch(density -> density.component.least().equals(cut))) {
                origin = cut;
            }
            cover(origin, cut, cuts.higher(cut));
        }
    }

    List<Piece> pieces() {
        return pieces;
    }

    public SizeGrid grid(GaussRule rule) {
        return sharedGrid != null ? sharedGrid : grids.computeIfAbsent(rule, this::newGrid);
    }

    private SizeGrid newGrid(GaussRule rule) {
        return new SizeGrid(
                pieces.stream().map(piece -> piece.cell(rule)).toList(),
                rule,
                logFloor,
                atX == null ? -1 : pieces.indexOf(atX));
    }

    /** Halves the pieces at these positions, and tells whether there were any. */
    public boolean halve(IntPredicate chosen) {
        if (densities.isEmpty()) {
            return false;
        }
        int before = pieces.size();
        List<Piece> finer = new ArrayList<>();
        for (int i = 0; i < before; i++) {
            finer.addAll(chosen.test(i) ? pieces.get(i).halves() : List.of(pieces.get(i)));
        }
        if (finer.size() == before) {
            return false;
        }
        pieces = finer;
        grids = new ConcurrentHashMap<>();
        count(finer.size() - before);
        return true;
    }

    private void count(int more) {
        panels += more;
        if (panels > MOST_PANELS) {
            throw new TooLarge();
        }
    }

    /** Covers the sizes between two neighbouring cuts; a null {@code to} is infinity. */
    private void cover(BigFraction origin, BigFraction from, @Nullable BigFraction to) {
        double logOrigin = Logs.of(origin);
        double start = Logs.of(origin.signum() == 0 ? from : from.subtract(origin));
        double end = to == null ? Double.POSITIVE_INFINITY : Logs.of(origin.signum() == 0 ? to : to.subtract(origin));
        List<Panel.Source> sources = sources(origin, from, start, end);
        if (sources.isEmpty() && to == null) {
            return;
        }
        // The distance between two close cuts comes from their exact values.
        double length = to == null || from.equals(origin)
                ? Double.POSITIVE_INFINITY
                : FastMath.log1p(
                        origin.signum() == 0
                                ? relativeGap(from, to)
                                : Rationals.toDouble(to.subtract(from).divide(from.subtract(origin))));
        if (sources.isEmpty()) {
            addEmpty(logOrigin, end, length);
            return;
        }
        if (from.equals(origin)) {
            start = sources.stream().mapToDouble(Panel.Source::low).min().orElseThrow();
            length = end - start;
            addEmpty(logOrigin, start, Double.POSITIVE_INFINITY);
        }
        march(logOrigin, start, end, length, sources);
    }

    /** (to - from) / from, without reducing a fraction, which is most of the cost for a log's many sizes. */
    private static double relativeGap(BigFraction from, BigFraction to) {
        BigInteger base = from.getNumerator().multiply(to.getDenominator());
        BigInteger gap = to.getNumerator().multiply(from.getDenominator()).subtract(base);
        return Math.max(base.bitLength(), gap.bitLength()) < 1000
                ? gap.doubleValue() / base.doubleValue()
                : Rationals.toDouble(new BigFraction(gap, base));
    }

    private List<Panel.Source> sources(BigFraction origin, BigFraction from, double start, double end) {
        List<Panel.Source> sources = new ArrayList<>();
        for (Density density : densities) {
            Component part = density.component;
            if (part.covers(from) && !part.largest().equals(Optional.of(from))) {
                double logLead = Logs.of(origin.subtract(part.least()));
                double low = density.low > logLead
                        ? Logs.difference(density.low, logLead)
                        : Math.min(logLead, end) - needs.depth() - 8;
                double high = Logs.difference(density.high, logLead);
                if (low < end && high > start) {
                    sources.add(new Panel.Source(density, logLead, low, high));
                }
            }
        }
        return sources;
    }

    private void march(double logOrigin, double start, double end, double length, List<Panel.Source> sources) {
        // Below this the size equals the origin to all digits, and only the densities limit a panel's width.
        double flat = Math.max(logOrigin - 40, logFloor);
        double u = start;
        double left = length;
        while (left > 0) {
            double here = u + 1e-12 * (1 + Math.abs(u));
            List<Panel.Source> active = new ArrayList<>(1);
            double step = left;
            for (Panel.Source source : sources) {
                if (source.low() > here) {
                    step = Math.min(step, source.low() - u);
                } else if (here < source.high()) {
                    active.add(source);
                }
            }
            if (active.isEmpty()) {
                if (Double.isInfinite(step)) {
                    return;
                }
                addEmpty(logOrigin, step == left ? end : u + step, step);
            } else {
                step = Math.min(step, Math.max(WIDEST, flat - u));
                for (Panel.Source source : active) {
                    while (step > 1e-9 && !isSmooth(source, u, step)) {
                        step *= 0.7;
                    }
                }
                step = step == left ? left : (u + step) - u;
                pieces.add(new Panel(logOrigin, u, step, active));
                count(1);
            }
            u += step;
            left = step == left ? 0 : end - u;
        }
    }

    private static boolean isSmooth(Panel.Source source, double u, double step) {
        double middle = source.at(u + step / 2);
        double rise = middle - source.at(u);
        double fall = middle - source.at(u + step);
        return Math.abs(rise) + Math.abs(fall) <= MOST_VARIATION && Math.abs(rise + fall) <= MOST_CURVATURE;
    }

    private void addEmpty(double logOrigin, double end, double width) {
        GridCell cell = GridCell.empty(logOrigin, end, width);
        pieces.add(rule -> cell);
    }
}
