/** The process's threads, locks and handles. */
@NullMarked
package org.downrange.station.internal.host;

import org.jspecify.annotations.NullMarked;
