/** Transfer frames: TM (CCSDS 132.0-B), TC (232.0-B), AOS (732.0-B) and USLP (732.1-B). */
@NullMarked
package org.downrange.spacelink.frame;

import org.jspecify.annotations.NullMarked;
