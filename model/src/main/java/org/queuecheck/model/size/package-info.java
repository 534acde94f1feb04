/**
 * Job size laws, each a mixture of shifted elementary shapes.
 *
 * <p>Internal, but for {@code SizeLaw} and {@code Sizes}.
 */
@NullMarked
package org.queuecheck.model.size;

import org.jspecify.annotations.NullMarked;
