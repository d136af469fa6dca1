/** Runs test scripts against a peer, in real or virtual time. */
@NullMarked
package org.downrange.conformance.harness;

import org.jspecify.annotations.NullMarked;
