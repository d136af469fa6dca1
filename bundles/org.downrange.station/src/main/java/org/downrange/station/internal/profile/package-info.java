/** What one kind of peer needs beyond the standard. */
@NullMarked
package org.downrange.station.internal.profile;

import org.jspecify.annotations.NullMarked;
