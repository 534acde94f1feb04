package org.queuecheck.verify.check;

import org.queuecheck.verify.claim.Claim;
import org.queuecheck.verify.claim.ClaimFile;

/** Checks one claim at quick effort. Its keys are lines of TOML, with semicolons between them. */
final class Claims {
    private Claims() {}

    static Finding check(String statement, String keys) {
        return check("c", 1, statement, keys);
    }

    static Finding check(String id, long seed, String statement, String keys) {
        String toml = "[[claim]]\nid = '" + id + "'\nstatement = '" + statement + "'\n" + keys.replace(";", "\n");
        return new Verifier(Effort.QUICK, seed, 1)
                .verify(ClaimFile.parse(toml, new Claim.Origin("c.toml", false)).claims(), finding -> {})
                .get(0);
    }
}
