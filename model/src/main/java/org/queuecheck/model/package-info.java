/** The questions that can be asked about a queue, and the forms an answer takes. */
@NullMarked
package org.queuecheck.model;

import org.jspecify.annotations.NullMarked;
