/** Writes results for people and programs. It computes nothing. */
@NullMarked
package org.queuecheck.reports;

import org.jspecify.annotations.NullMarked;
