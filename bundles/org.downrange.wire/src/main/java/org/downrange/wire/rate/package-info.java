/** Finds the rate of a path that the sender has not been told of. */
@NullMarked
package org.downrange.wire.rate;

import org.jspecify.annotations.NullMarked;
