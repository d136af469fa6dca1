/** The built-in spacecraft. */
@NullMarked
package org.downrange.station.internal.demo;

import org.jspecify.annotations.NullMarked;
