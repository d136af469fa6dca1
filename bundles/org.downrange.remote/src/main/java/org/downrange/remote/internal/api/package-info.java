/** What the server and the client agree on: routes, refusals and streams. */
@NullMarked
package org.downrange.remote.internal.api;

import org.jspecify.annotations.NullMarked;
