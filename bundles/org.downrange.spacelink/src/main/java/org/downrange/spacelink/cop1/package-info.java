/** COP-1 (CCSDS 232.1-B): FOP-1, FARM-1, and what passes between them. */
@NullMarked
package org.downrange.spacelink.cop1;

import org.jspecify.annotations.NullMarked;
