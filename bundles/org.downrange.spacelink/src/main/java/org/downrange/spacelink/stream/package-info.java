/** Finding units in a stream of octets: by a marker, by a length field, or by KISS. */
@NullMarked
package org.downrange.spacelink.stream;

import org.jspecify.annotations.NullMarked;
