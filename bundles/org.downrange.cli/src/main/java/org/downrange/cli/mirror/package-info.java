/** The commands on mirrored folders. */
@NullMarked
package org.downrange.cli.mirror;

import org.jspecify.annotations.NullMarked;
