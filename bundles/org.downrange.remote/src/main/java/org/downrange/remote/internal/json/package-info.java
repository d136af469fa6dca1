/** The JSON form of the values that services take and return. */
@NullMarked
package org.downrange.remote.internal.json;

import org.jspecify.annotations.NullMarked;
