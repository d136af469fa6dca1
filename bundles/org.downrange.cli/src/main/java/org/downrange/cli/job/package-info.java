/** What every command shares: its options, its output and its way of failing. */
@NullMarked
package org.downrange.cli.job;

import org.jspecify.annotations.NullMarked;
