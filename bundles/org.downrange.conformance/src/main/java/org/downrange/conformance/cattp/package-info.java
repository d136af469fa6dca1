/** The tests of CAT_TP (ETSI TS 102 127). */
@NullMarked
package org.downrange.conformance.cattp;

import org.jspecify.annotations.NullMarked;
