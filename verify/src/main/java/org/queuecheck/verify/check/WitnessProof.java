package org.queuecheck.verify.check;

import static java.util.Objects.requireNonNull;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.queuecheck.analytic.proof.Proof;
import org.queuecheck.verify.claim.Claim;
import org.queuecheck.verify.instance.Instance;
import org.queuecheck.verify.instance.Space;

/** A claim that says "there exists" is proved if its other variables take finitely many values, each with a proved witness. */
final class WitnessProof {
    private WitnessProof() {}

    static Optional<Proof> of(Judge judge, Space space, Evidence evidence) {
        Set<Claim.Variable> others = EnumSet.allOf(Claim.Variable.class);
        others.removeAll(judge.claim.exists());
        Instance start = space.mild(0);
        if (!judge.prover.applies() || !space.isFinite(start, others)) {
            return Optional.empty();
        }
        Map<List<Object>, Instance> witnesses = new HashMap<>();
        evidence.readings().forEach((instance, reading) -> {
            if (reading.isTrue()) {
                witnesses.putIfAbsent(given(instance, others), instance);
            }
        });
        List<List<Object>> wanted = space.across(start, others).stream()
                .map(instance -> given(instance, others))
                .distinct()
                .toList();
        return witnesses.keySet().containsAll(wanted)
                ? judge.prover.proveWitnesses(wanted.stream()
                        .map(key -> requireNonNull(witnesses.get(key)))
                        .toList())
                : Optional.empty();
    }

    /** What an instance has for the variables that need no witness. A law is known by its kind, as parameters may change it. */
    private static List<Object> given(Instance instance, Set<Claim.Variable> variables) {
        return variables.stream()
                .<Object>map(variable -> switch (variable) {
                    case SIZE -> instance.recipe().template();
                    case LOAD -> instance.load();
                    case X -> Optional.ofNullable(instance.x());
                    case PARAMETERS -> instance.parameters();
                })
                .toList();
    }
}
