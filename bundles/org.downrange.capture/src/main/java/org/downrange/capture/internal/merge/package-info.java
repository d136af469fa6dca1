/** Puts several recordings of one pass together. */
@NullMarked
package org.downrange.capture.internal.merge;

import org.jspecify.annotations.NullMarked;
