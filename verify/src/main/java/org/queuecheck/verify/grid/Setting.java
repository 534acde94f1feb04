package org.queuecheck.verify.grid;

import org.queuecheck.model.text.Names;

/** An option of {@code solve}, which is also a key of a table or a figure in a claim file. */
public enum Setting {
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

    /** The key in a claim file, and the name of the dimension that the setting spans. */
    public String key() {
        return Names.of(this);
    }

    public String option() {
        return "--" + key();
    }

    /** Whether a value may hold commas of its own, so that several cannot be joined into one list. */
    boolean isCompound() {
        return this == VARIANT || this == CLASS || this == LET;
    }
}
