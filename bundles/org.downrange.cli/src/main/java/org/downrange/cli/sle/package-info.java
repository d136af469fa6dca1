/** The commands for SLE. */
@NullMarked
package org.downrange.cli.sle;

import org.jspecify.annotations.NullMarked;
