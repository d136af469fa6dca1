/** What the station tells its operator. */
@NullMarked
package org.downrange.station.internal.events;

import org.jspecify.annotations.NullMarked;
