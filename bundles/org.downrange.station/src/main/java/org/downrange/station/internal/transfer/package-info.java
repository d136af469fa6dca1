/** The transfers that are under way, their words, and their recovery. */
@NullMarked
package org.downrange.station.internal.transfer;

import org.jspecify.annotations.NullMarked;
