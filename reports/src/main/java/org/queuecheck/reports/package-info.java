/**
 * Writes results for people and programs. It computes nothing.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package org.queuecheck.reports;

import org.jspecify.annotations.NullMarked;
