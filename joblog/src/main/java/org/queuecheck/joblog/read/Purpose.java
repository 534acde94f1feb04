package org.queuecheck.joblog.read;

/** What a log is read for, with the options by which a user settles a doubt there. */
record Purpose(boolean needsArrivals, String sizeOption, String decimalOption) {
    static final Purpose REPLAY = new Purpose(true, "--size-column", "--decimal ");
    static final Purpose SIZE_LAW = new Purpose(false, "column=", "decimal=");
}
