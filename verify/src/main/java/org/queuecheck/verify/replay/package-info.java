/** Internal. Asks for the replay of a log, and holds its result. The joblog module runs it. */
@NullMarked
package org.queuecheck.verify.replay;

import org.jspecify.annotations.NullMarked;
