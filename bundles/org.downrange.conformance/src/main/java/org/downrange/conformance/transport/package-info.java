/** What the tests of the two transport protocols share. */
@NullMarked
package org.downrange.conformance.transport;

import org.jspecify.annotations.NullMarked;
