/**
 * The instances that a claim is tried on: how they are drawn, varied and simplified.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package org.queuecheck.verify.instance;

import org.jspecify.annotations.NullMarked;
