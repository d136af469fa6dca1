package org.downrange.station.internal.profile;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.downrange.model.io.Problem;
import org.downrange.model.io.Values;
import org.downrange.model.mib.Link;
import org.downrange.model.mib.Mib;
import org.downrange.model.mib.RemoteEntity;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EObject;

/**
 * One kind of peer, named by a remote entity's {@code profile}. Another is registered as a service.
 * Apart from {@link #supplyDefaults}, it is handed a MIB that has its defaults.
 */
public interface Profile {
  /** Its name in the MIB and on the command line. */
  String name();

  /** What people call such a peer. */
  String title();

  /** Fills in what is not written for the peer and its link. */
  void supplyDefaults(RemoteEntity peer, Link link);

  /** What such a peer cannot do. */
  Set<Ability> lacks();

  /** What is wrong with the settings, besides asking for what it lacks. */
  default List<Problem> problems(Mib mib, RemoteEntity peer, Link link) {
    return List.of();
  }

  default FileNames fileNames(RemoteEntity peer) {
    return FileNames.ANY;
  }

  /** How many files it can receive at once, if it holds a place for a while after each. */
  default Optional<ReceiveSlots> slots(RemoteEntity peer) {
    return Optional.empty();
  }

  /** Whether it has a {@link PeerSession}, which then makes and reads its link's packets. */
  default boolean isCommanded() {
    return false;
  }

  /** Works out the session of a commanded peer. It may look up addresses. */
  default PeerSession.Plan plan(RemoteEntity peer, Link link) throws IOException {
    throw new UnsupportedOperationException(title() + " takes no commands");
  }

  /** Sets a value, unless one is written. */
  static void supply(EObject part, EAttribute attribute, Object value) {
    if (!part.eIsSet(attribute)) {
      part.eSet(attribute, Values.parse(attribute, value.toString()));
    }
  }
}
