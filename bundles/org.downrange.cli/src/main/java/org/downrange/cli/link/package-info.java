/** The commands on a running station's links. */
@NullMarked
package org.downrange.cli.link;

import org.jspecify.annotations.NullMarked;
