package org.queuecheck.model.rank;

import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.queuecheck.model.formula.Builtin;
import org.queuecheck.model.formula.Formula;
import org.queuecheck.model.text.Names;
import org.queuecheck.model.text.Rationals;

/** A job's rank as a formula in its size, age and remaining size. The lowest rank is served. */
public final class Rank {
    public enum Variable {
        SIZE,
        AGE,
        REMAINING;

        double of(double size, double age, double remaining) {
            return switch (this) {
                case SIZE -> size;
                case AGE -> age;
                case REMAINING -> remaining;
            };
        }

        /** Each variable is linear in the size and the age, so this also turns their slopes into its own. */
        double of(double size, double age) {
            return of(size, age, size - age);
        }
    }

    /** A rank has no value somewhere, or too many turns to follow. */
    public static final class Intractable extends RuntimeException {
        private static final long serialVersionUID = 1L;

        public Intractable(String reason) {
            super(reason);
        }
    }

    private final Formula formula;
    private final Term term;

    private Rank(Formula formula) {
        this.formula = formula;
        term = RankCompiler.number(formula);
    }

    public static Rank parse(String formula) {
        return new Rank(Formula.parse(formula));
    }

    public double at(double size, double age, double remaining) {
        double rank = term.at(size, age, remaining);
        if (Double.isNaN(rank)) {
            StringJoiner where = new StringJoiner(",");
            for (Variable variable : used()) {
                String value = Rationals.format(Rationals.round(variable.of(size, age, remaining), 6));
                where.add(" at " + Names.of(variable) + " " + value);
            }
            throw new Intractable("the rank has no value" + where);
        }
        // Adding 0 turns -0 into 0, so that the two tie.
        return rank + 0.0;
    }

    /** The one variable that the rank depends on, if there is only one. A constant counts as a rank of the age. */
    public Optional<Variable> onlyVariable() {
        List<Variable> used = used();
        return used.size() > 1 ? Optional.empty() : Optional.of(used.isEmpty() ? Variable.AGE : used.get(0));
    }

    private List<Variable> used() {
        return Stream.of(Variable.values())
                .filter(variable -> formula.uses(Names.of(variable)))
                .toList();
    }

    /** False if bounds over all sizes at once show that no job's rank ever rises during service. */
    public boolean mayRise() {
        return term.over(new Region().box(0, Double.POSITIVE_INFINITY, 0, 1)).mayRise();
    }

    /** Settles size by size what {@link #mayRise} leaves open. It remembers its proofs, so keep it for a whole run. */
    public NonRisingCheck descent() {
        return new NonRisingCheck(service());
    }

    public boolean hasSteps() {
        return formula.parts().anyMatch(part -> part.calls(Builtin.FLOOR));
    }

    /** The rank of a new job against its size, or for {@code AGE}, of a job that is just ending. */
    public Track against(Variable variable) {
        return new Track(new Line(this, term, 1, variable == Variable.AGE ? 1 : 0), 0);
    }

    /** The rank of a job of this size against its age. */
    public Track whileServing(double size) {
        return new Track(service(), size);
    }

    private Line service() {
        return new Line(this, term, 0, 1);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Rank rank && toString().equals(rank.toString());
    }

    @Override
    public int hashCode() {
        return toString().hashCode();
    }

    @Override
    public String toString() {
        return formula.toString();
    }
}
