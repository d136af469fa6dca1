/** Tests another implementation: the choice of a peer, the run as it goes, and its results. */
@NullMarked
package org.downrange.ui.editors.tester;

import org.jspecify.annotations.NullMarked;
