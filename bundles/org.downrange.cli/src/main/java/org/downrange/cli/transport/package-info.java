/** {@code downrange scps} and {@code cattp}. */
@NullMarked
package org.downrange.cli.transport;

import org.jspecify.annotations.NullMarked;
