/** {@code downrange demo}, {@code simulate} and {@code relay}. */
@NullMarked
package org.downrange.cli.rehearsal;

import org.jspecify.annotations.NullMarked;
