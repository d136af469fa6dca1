/** An octet stream on a serial port. */
@NullMarked
package org.downrange.link.serial;

import org.jspecify.annotations.NullMarked;
