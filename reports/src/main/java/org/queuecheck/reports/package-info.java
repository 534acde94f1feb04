/**
 * Writes results for people and programs, and computes nothing. This package has what the writers below it share.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package org.queuecheck.reports;

import org.jspecify.annotations.NullMarked;
