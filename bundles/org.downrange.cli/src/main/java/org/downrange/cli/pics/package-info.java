/** {@code downrange pics}. */
@NullMarked
package org.downrange.cli.pics;

import org.jspecify.annotations.NullMarked;
