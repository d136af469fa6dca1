/** All that uses Orekit. It is loaded by the first prediction. */
@NullMarked
package org.downrange.schedule.orbit.orekit;

import org.jspecify.annotations.NullMarked;
