/** {@code downrange history}, {@code audit} and {@code kept}. */
@NullMarked
package org.downrange.cli.history;

import org.jspecify.annotations.NullMarked;
