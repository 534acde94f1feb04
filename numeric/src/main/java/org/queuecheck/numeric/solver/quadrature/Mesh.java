package org.queuecheck.numeric.solver.quadrature;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import org.hipparchus.fraction.BigFraction;
import org.queuecheck.model.size.Atoms;
import org.queuecheck.model.size.SizeLaw;

/** The size axis in pieces, as {@link Mesher} cuts it. Safe for several threads. */
public final class Mesh {
    private static final int MOST_ATOMS_IN_A_DENSITY = 10_000;

    /** A law of atoms alone has one mesh for all questions: for each atom, the stretch below it and then its point. */
    private static final Map<Atoms, Mesh> OF_ATOMS = Collections.synchronizedMap(new WeakHashMap<>());

    /** The position of x among the pieces, or -1. */
    public final int cellOfX;

    final List<Piece> pieces;
    private final double logFloor;
    private final boolean hasPanels;
    private final int sparePanels;
    private final Map<GaussRule, SizeGrid> grids;

    Mesh(
            List<Piece> pieces,
            double logFloor,
            int cellOfX,
            boolean hasPanels,
            int sparePanels,
            Map<GaussRule, SizeGrid> grids) {
        this.pieces = pieces;
        this.logFloor = logFloor;
        this.cellOfX = cellOfX;
        this.hasPanels = hasPanels;
        this.sparePanels = sparePanels;
        this.grids = grids;
    }

    public static Mesh of(SizeLaw law, Resolution resolution) {
        BigFraction x = resolution.x();
        if (!law.continuousParts().isEmpty()) {
            if (law.atoms().count() > MOST_ATOMS_IN_A_DENSITY) {
                throw new Unresolvable("the solver takes at most " + MOST_ATOMS_IN_A_DENSITY
                        + " distinct sizes beside a law with a density; round the sizes");
            }
            return new Mesher(law, resolution).cut(x);
        }
        Mesh shared = OF_ATOMS.computeIfAbsent(law.atoms(), atoms -> new Mesher(law, resolution).cut(null));
        if (x == null) {
            return shared;
        }
        int atom = law.atoms().indexOf(x);
        if (atom < 0) {
            return new Mesher(law, resolution).insert(shared, x, -atom - 1);
        }
        return new Mesh(
                shared.pieces, shared.logFloor, 2 * atom + 1, shared.hasPanels, shared.sparePanels, shared.grids);
    }

    public SizeGrid grid(GaussRule rule) {
        // Without panels, the rule makes no difference.
        return grids.computeIfAbsent(
                hasPanels ? rule : GaussRule.FINE,
                used -> new SizeGrid(
                        pieces.stream().map(piece -> piece.cell(used)).toList(), used, logFloor));
    }

    /** The mesh with the panels at these positions halved, or this very mesh if there are none. */
    public Mesh halved(IntPredicate chosen) {
        List<Piece> finer = new ArrayList<>();
        int movedX = -1;
        for (int i = 0; hasPanels && i < pieces.size(); i++) {
            movedX = i == cellOfX ? finer.size() : movedX;
            finer.addAll(
                    pieces.get(i) instanceof Panel panel && chosen.test(i) ? panel.halves() : List.of(pieces.get(i)));
        }
        int added = finer.size() - pieces.size();
        requireSpare(sparePanels - added);
        return added <= 0
                ? this
                : new Mesh(finer, logFloor, movedX, hasPanels, sparePanels - added, new ConcurrentHashMap<>());
    }

    static void requireSpare(int panels) {
        if (panels < 0) {
            throw new Unresolvable("a moment of the size is too close to diverging for the solver's quadrature");
        }
    }
}
