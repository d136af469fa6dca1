/** SCPS-TP as one of the station's transport protocols. */
@NullMarked
package org.downrange.station.internal.link.scps;

import org.jspecify.annotations.NullMarked;
