/** Space Packets (CCSDS 133.0-B) and Encapsulation Packets (133.1-B). */
@NullMarked
package org.downrange.spacelink.packet;

import org.jspecify.annotations.NullMarked;
