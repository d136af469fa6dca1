/** The commands that test another implementation. */
@NullMarked
package org.downrange.cli.conform;

import org.jspecify.annotations.NullMarked;
