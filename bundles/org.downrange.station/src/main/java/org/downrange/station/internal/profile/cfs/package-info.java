/** NASA's cFS and its CF application: their commands, telemetry and limits. */
@NullMarked
package org.downrange.station.internal.profile.cfs;

import org.jspecify.annotations.NullMarked;
