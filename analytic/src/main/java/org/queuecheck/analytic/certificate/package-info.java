/**
 * Certificates, and the checker that every proof must pass. It uses exact arithmetic, and nothing else of queuecheck.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package org.queuecheck.analytic.certificate;

import org.jspecify.annotations.NullMarked;
