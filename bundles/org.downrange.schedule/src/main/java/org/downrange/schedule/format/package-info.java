/** One class for each program's schedule. {@code META-INF/services} names them. */
@NullMarked
package org.downrange.schedule.format;

import org.jspecify.annotations.NullMarked;
