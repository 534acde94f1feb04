/** Internal. Reads job logs in the forms that people have them. One pass, in bounded memory. */
@NullMarked
package org.queuecheck.joblog.read;

import org.jspecify.annotations.NullMarked;
