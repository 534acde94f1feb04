/**
 * Policies that users write as a rank, and the stretches on which a rank is monotone.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package org.queuecheck.model.rank;

import org.jspecify.annotations.NullMarked;
