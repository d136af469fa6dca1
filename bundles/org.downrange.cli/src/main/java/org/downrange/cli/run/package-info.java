/** The station that a command runs, or attaches to. */
@NullMarked
package org.downrange.cli.run;

import org.jspecify.annotations.NullMarked;
