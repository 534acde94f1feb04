/** Internal. Derives the moments of waiting and response times in the M/G/1 queue. */
@NullMarked
package org.queuecheck.analytic.response;

import org.jspecify.annotations.NullMarked;
