/** The layers of the space link, read by its own decoders. */
@NullMarked
package org.downrange.capture.internal.link;

import org.jspecify.annotations.NullMarked;
