/** Internal, but for {@code SizeLaw} and {@code Sizes}. Job size laws, each a mixture of shifted elementary shapes. */
@NullMarked
package org.queuecheck.model.size;

import org.jspecify.annotations.NullMarked;
