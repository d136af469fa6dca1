package org.downrange.station;

import java.util.List;
import java.util.Optional;
import org.downrange.model.mib.Mib;
import org.downrange.model.mib.RemoteEntity;
import org.downrange.station.internal.profile.Ability;
import org.downrange.station.internal.profile.Profile;
import org.downrange.station.internal.profile.Profiles;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EObject;

/**
 * A kind of peer that a remote entity's {@code profile} can name.
 *
 * @param title what people call such a peer
 * @param commanded whether it sends files on command: whole folders too, and deleting them if told
 * @param lists whether it can list its folders
 */
public record PeerProfile(String name, String title, boolean commanded, boolean lists) {
  public static List<PeerProfile> all() {
    return Profiles.all().stream().map(PeerProfile::of).toList();
  }

  public static Optional<PeerProfile> of(RemoteEntity peer) {
    return Optional.ofNullable(Profiles.of(peer)).map(PeerProfile::of);
  }

  static PeerProfile of(Profile profile) {
    return new PeerProfile(
        profile.name(),
        profile.title(),
        profile.isCommanded(),
        !profile.lacks().contains(Ability.LISTING));
  }

  /** A copy of a MIB whose values are well formed, with all that its profiles supply. */
  public static Mib inForce(Mib written) {
    return Profiles.inForce(written);
  }

  /** The value that a profile supplies for a part of a MIB that leaves it out, if one does. */
  public static Optional<String> supplied(EObject part, EAttribute attribute) {
    return Profiles.supplied(part, attribute, each -> MibCheck.valueProblems(each).isEmpty());
  }
}
