/** Reads orbits, and predicts passes from them. */
@NullMarked
package org.downrange.schedule.orbit;

import org.jspecify.annotations.NullMarked;
