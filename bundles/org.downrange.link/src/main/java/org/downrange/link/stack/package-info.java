/** A space link's layers, as a carrier on top of another. */
@NullMarked
package org.downrange.link.stack;

import org.jspecify.annotations.NullMarked;
