/** How units lie in a recording or a flow: the words for it, and how it is found. */
@NullMarked
package org.downrange.capture.framing;

import org.jspecify.annotations.NullMarked;
