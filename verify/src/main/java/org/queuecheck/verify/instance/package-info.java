/** Internal. The instances that a claim is tried on: how they are drawn, varied and simplified. */
@NullMarked
package org.queuecheck.verify.instance;

import org.jspecify.annotations.NullMarked;
