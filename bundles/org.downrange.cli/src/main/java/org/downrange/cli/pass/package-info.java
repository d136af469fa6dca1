/** {@code downrange pass} and {@code forecast}. */
@NullMarked
package org.downrange.cli.pass;

import org.jspecify.annotations.NullMarked;
