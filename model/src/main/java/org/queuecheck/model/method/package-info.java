/** Internal. What a method is: a list of techniques, each with a declaration of the questions that it takes. */
@NullMarked
package org.queuecheck.model.method;

import org.jspecify.annotations.NullMarked;
