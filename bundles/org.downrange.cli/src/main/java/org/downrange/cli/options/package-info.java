/** The options that several groups of commands share. */
@NullMarked
package org.downrange.cli.options;

import org.jspecify.annotations.NullMarked;
