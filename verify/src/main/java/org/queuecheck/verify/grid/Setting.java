package org.queuecheck.verify.grid;

import org.queuecheck.model.text.Names;
import org.queuecheck.verify.option.Key;

/** An option of {@code solve}, which is also a key of a table or a figure in a claim file. */
public enum Setting implements Key {
    VARIANT,
    POLICY,
    RELATIVE_TO,
    SIZE,
    CLASS,
    ARRIVALS,
    SERVERS,
    SPEED,
    POOLED,
    LET,
    LOAD,
    METRIC,
    X,
    FOR_CLASS,
    METHOD,
    ACCURACY,
    SIMULATE,
    JOBS,
    PRECISION,
    CONFIDENCE,
    SEED,
    ROWS,
    COLUMNS,
    DIGITS,
    PRINTED,
    LOG,
    X_LABEL,
    Y_LABEL;

    @Override
    public String key() {
        return Names.of(this);
    }

    /** Whether a value may hold commas of its own, so that several cannot be joined into one list. */
    boolean isCompound() {
        return this == VARIANT || this == CLASS || this == LET;
    }
}
