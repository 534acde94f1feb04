package org.queuecheck.cli;

/** The formats that results come in. */
enum Format {
    TEXT,
    JSON
}
