package org.queuecheck.analytic.proof;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.queuecheck.analytic.symbolic.Declined;
import org.queuecheck.model.formula.Formula;

/** Why a statement is true: the opposite of it leads to a contradiction in every case. */
public record Proof(List<Part> parts) {
    public static final Proof EMPTY = new Proof(List.of());

    /**
     * One case.
     *
     * @param setting which case this is, and how it was reached, from the outside in
     * @param showsValue whether it only shows that the statement has a value, as by a divisor that is not 0
     */
    public record Part(List<Note> setting, Argument argument, boolean showsValue) {}

    /** Words, which a statement in the claim language may complete. */
    public record Note(String text, Optional<Formula> statement) {}

    static Proof of(Argument argument) {
        return new Proof(List.of(new Part(List.of(), argument, false)));
    }

    public Proof and(Proof other) {
        return new Proof(Stream.concat(parts.stream(), other.parts.stream()).toList());
    }

    public Proof in(String setting) {
        return in(new Note(setting, Optional.empty()));
    }

    Proof in(Note note) {
        return new Proof(parts.stream()
                .map(part -> new Part(
                        Stream.concat(Stream.of(note), part.setting.stream()).toList(), part.argument, part.showsValue))
                .toList());
    }

    Proof showingValue() {
        return new Proof(parts.stream()
                .map(part -> new Part(part.setting, part.argument, true))
                .toList());
    }

    /** The proofs of all the cases together, unless one has none. The rest are then not tried. */
    public static <T> Optional<Proof> ofAll(List<T> cases, Function<T, Optional<Proof>> prove) {
        List<Part> parts = new ArrayList<>();
        for (T each : cases) {
            Optional<Proof> proof = prove.apply(each);
            if (proof.isEmpty()) {
                return proof;
            }
            parts.addAll(proof.orElseThrow().parts);
        }
        return Optional.of(new Proof(List.copyOf(parts)));
    }

    /** The proof from the first candidate that gives one. A candidate that declines is passed over. */
    public static <T> Optional<Proof> ofAny(List<T> candidates, Function<T, Optional<Proof>> prove) {
        return candidates.stream()
                .flatMap(each -> attempt(() -> prove.apply(each)).stream())
                .findFirst();
    }

    /** What a way to a proof gives, or nothing if it declines. */
    public static <T> Optional<T> attempt(Supplier<Optional<T>> way) {
        return Declined.orEmpty(way).flatMap(result -> result);
    }
}
