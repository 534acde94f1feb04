/** Answers questions by the best method, and checks the methods against each other. */
@NullMarked
package org.queuecheck.verify;

import org.jspecify.annotations.NullMarked;
