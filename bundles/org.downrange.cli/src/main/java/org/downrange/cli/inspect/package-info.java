/** {@code downrange inspect}. */
@NullMarked
package org.downrange.cli.inspect;

import org.jspecify.annotations.NullMarked;
