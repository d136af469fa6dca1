/** Tests of another implementation: the suites, their runs and their verdicts. */
@NullMarked
package org.downrange.conformance;

import org.jspecify.annotations.NullMarked;
