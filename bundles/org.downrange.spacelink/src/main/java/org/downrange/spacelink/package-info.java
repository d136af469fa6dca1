/** The layers between a protocol engine and a radio, stacked into a pipeline for each direction. */
@NullMarked
package org.downrange.spacelink;

import org.jspecify.annotations.NullMarked;
