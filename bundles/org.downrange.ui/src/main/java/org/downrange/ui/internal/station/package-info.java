/** How the window reaches its station, and what it says when it cannot. */
@NullMarked
package org.downrange.ui.internal.station;

import org.jspecify.annotations.NullMarked;
