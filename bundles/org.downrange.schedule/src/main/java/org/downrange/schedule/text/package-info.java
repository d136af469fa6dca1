/** JSON and XML, as schedules and orbits come in them. */
@NullMarked
package org.downrange.schedule.text;

import org.jspecify.annotations.NullMarked;
