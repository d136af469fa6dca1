/** The proforma editor, and the wizard that makes a proforma of a standard's table. */
@NullMarked
package org.downrange.ui.editors.proforma;

import org.jspecify.annotations.NullMarked;
