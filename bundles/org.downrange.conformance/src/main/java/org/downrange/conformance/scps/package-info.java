/** The tests of SCPS-TP (CCSDS 714.0-B-2), and of the TCP and UDP that it builds on. */
@NullMarked
package org.downrange.conformance.scps;

import org.jspecify.annotations.NullMarked;
