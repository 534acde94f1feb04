package org.queuecheck.joblog.read;

/** What a log is read for, with the options by which a user settles a doubt there. */
enum Purpose {
    REPLAY("--size-column", "--decimal "),
    SIZE_LAW("column=", "decimal=");

    final String sizeOption;
    final String decimalOption;

    Purpose(String sizeOption, String decimalOption) {
        this.sizeOption = sizeOption;
        this.decimalOption = decimalOption;
    }

    boolean needsArrivals() {
        return this == REPLAY;
    }
}
