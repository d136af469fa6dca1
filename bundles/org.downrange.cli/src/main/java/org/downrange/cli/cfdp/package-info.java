/** {@code downrange cfdp}. */
@NullMarked
package org.downrange.cli.cfdp;

import org.jspecify.annotations.NullMarked;
