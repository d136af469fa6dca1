/** {@code downrange queue}. */
@NullMarked
package org.downrange.cli.queue;

import org.jspecify.annotations.NullMarked;
