/** Internal. Policies that users write as a rank, and the stretches on which a rank is monotone. */
@NullMarked
package org.queuecheck.model.rank;

import org.jspecify.annotations.NullMarked;
