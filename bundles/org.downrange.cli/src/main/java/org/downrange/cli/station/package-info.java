/** The commands that run, watch and stop the station, and say who may use it. */
@NullMarked
package org.downrange.cli.station;

import org.jspecify.annotations.NullMarked;
