/**
 * The user's end of the Space Link Extension services RAF, RCF and forward CLTU. The PDUs and the
 * credentials are sle.utl's. Its service instances are not used, since they block on sockets and
 * allocate any length that a provider claims.
 */
@NullMarked
package org.downrange.link.sle;

import org.jspecify.annotations.NullMarked;
