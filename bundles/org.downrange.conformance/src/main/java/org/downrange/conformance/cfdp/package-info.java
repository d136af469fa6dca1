/** The tests of a CFDP entity. They use the codec, and nothing of our engine. */
@NullMarked
package org.downrange.conformance.cfdp;

import org.jspecify.annotations.NullMarked;
