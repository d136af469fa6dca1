/** CAT_TP as one of the station's transport protocols. */
@NullMarked
package org.downrange.station.internal.link.cattp;

import org.jspecify.annotations.NullMarked;
