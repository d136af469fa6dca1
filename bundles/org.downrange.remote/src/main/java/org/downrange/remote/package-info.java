/** The station over HTTP: its server, its client, and how the one finds and trusts the other. */
@NullMarked
package org.downrange.remote;

import org.jspecify.annotations.NullMarked;
