/** Reads other programs' schedules of passes. */
@NullMarked
package org.downrange.schedule;

import org.jspecify.annotations.NullMarked;
