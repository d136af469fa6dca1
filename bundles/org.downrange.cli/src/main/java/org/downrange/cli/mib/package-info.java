/** {@code downrange mib}. */
@NullMarked
package org.downrange.cli.mib;

import org.jspecify.annotations.NullMarked;
