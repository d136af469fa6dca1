/** A client's end of a peer that it has borrowed from a station. */
@NullMarked
package org.downrange.station.loan;

import org.jspecify.annotations.NullMarked;
