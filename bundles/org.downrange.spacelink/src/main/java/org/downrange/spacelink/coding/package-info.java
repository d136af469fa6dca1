/**
 * What goes around a frame: the sync marker, the randomizers and CLTUs (CCSDS 131.0-B, 231.0-B).
 */
@NullMarked
package org.downrange.spacelink.coding;

import org.jspecify.annotations.NullMarked;
