/** Serves a station's services. */
@NullMarked
package org.downrange.remote.internal.server;

import org.jspecify.annotations.NullMarked;
