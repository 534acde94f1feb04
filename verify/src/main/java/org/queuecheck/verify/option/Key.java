package org.queuecheck.verify.option;

/** Something that users give by name: as an option of a command, a key of a claim file, or a label in a call. */
public interface Key {
    /** The name in a claim file or a call, which is also that of the dimension that it spans in a grid. */
    String key();

    /** The name on a command line. */
    default String option() {
        return "--" + key();
    }

    /** Whether the option alone, without a value, means true. */
    default boolean isFlag() {
        return false;
    }
}
