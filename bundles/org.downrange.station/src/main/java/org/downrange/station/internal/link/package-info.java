/** The MIB's links and endpoints: opening, metering and gating them. */
@NullMarked
package org.downrange.station.internal.link;

import org.jspecify.annotations.NullMarked;
