/** What a run leaves behind: the statement, the report, the capture and JUnit XML. */
@NullMarked
package org.downrange.conformance.report;

import org.jspecify.annotations.NullMarked;
