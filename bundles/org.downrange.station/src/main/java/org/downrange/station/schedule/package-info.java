/** Brings passes in from the operator's schedules and orbits, once or whenever those change. */
@NullMarked
package org.downrange.station.schedule;

import org.jspecify.annotations.NullMarked;
