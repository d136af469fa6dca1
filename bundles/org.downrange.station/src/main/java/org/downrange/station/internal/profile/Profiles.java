package org.downrange.station.internal.profile;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.downrange.capture.Services;
import org.downrange.model.io.Problem;
import org.downrange.model.io.Values;
import org.downrange.model.mib.ChecksumKind;
import org.downrange.model.mib.Link;
import org.downrange.model.mib.Mib;
import org.downrange.model.mib.MibFactory;
import org.downrange.model.mib.MibPackage;
import org.downrange.model.mib.RemoteEntity;
import org.downrange.station.internal.mib.MibValues;
import org.downrange.station.internal.profile.cfs.CfsProfile;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.jspecify.annotations.Nullable;

/** Our own profiles, and those that other bundles register as services. */
public final class Profiles {
  private static final MibPackage MODEL = MibPackage.eINSTANCE;
  private static final List<Profile> OWN =
      List.of(new CfsProfile(), new YamcsProfile(), new CfdpPyProfile());

  private Profiles() {}

  public static List<Profile> all() {
    return Stream.concat(OWN.stream(), Services.all(Profile.class).stream()).toList();
  }

  /** The peer's profile, or null if it names none that is known. */
  public static @Nullable Profile of(RemoteEntity peer) {
    return peer.getProfile() == null
        ? null
        : all().stream()
            .filter(each -> each.name().equalsIgnoreCase(peer.getProfile().strip()))
            .findFirst()
            .orElse(null);
  }

  /** Whether a session makes and reads the link's packets. */
  public static boolean isCommanded(Mib mib, Link link) {
    return MibValues.peersOn(mib, link).stream().anyMatch(peer -> PeerRules.of(peer).isCommanded());
  }

  /** A copy of the MIB, with its profiles' defaults. Its values must be well formed. */
  public static Mib inForce(Mib written) {
    return (Mib) requireNonNull(withDefaults(written).get(written));
  }

  /** As {@link #inForce}: the copy of each written part. */
  public static Map<EObject, EObject> withDefaults(Mib written) {
    EcoreUtil.Copier copies = new EcoreUtil.Copier();
    Mib mib = (Mib) copies.copy(written);
    for (RemoteEntity peer : mib.getRemoteEntities()) {
      Profile profile = of(peer);
      Link link = MibValues.link(mib, peer.getLink());
      if (profile != null && link != null) {
        profile.supplyDefaults(peer, link);
      }
    }
    return copies;
  }

  /** What a profile would supply for one attribute, were it not written. */
  public static Optional<String> supplied(
      EObject part, EAttribute attribute, Predicate<EObject> isWellFormed) {
    if (!(EcoreUtil.getRootContainer(part) instanceof Mib mib) || mib.getLocalEntity() == null) {
      return Optional.empty();
    }
    for (RemoteEntity peer : mib.getRemoteEntities()) {
      Profile profile = of(peer);
      Link link = profile == null ? null : MibValues.link(mib, peer.getLink());
      if (profile != null && link != null && EcoreUtil.isAncestor(List.of(peer, link), part)) {
        EcoreUtil.Copier copies = new EcoreUtil.Copier();
        Mib alone = MibFactory.eINSTANCE.createMib();
        alone.setLocalEntity(EcoreUtil.copy(mib.getLocalEntity()));
        alone.getRemoteEntities().add((RemoteEntity) copies.copy(peer));
        alone.getLinks().add((Link) copies.copy(link));
        EObject copy = requireNonNull(copies.get(part));
        copy.eUnset(attribute);
        if (isWellFormed.test(alone.getLocalEntity())
            && isWellFormed.test(alone.getRemoteEntities().get(0))) {
          profile.supplyDefaults(alone.getRemoteEntities().get(0), alone.getLinks().get(0));
        }
        return Optional.of(Values.format(copy, attribute)).filter(text -> copy.eIsSet(attribute));
      }
    }
    return Optional.empty();
  }

  /** What the profile of a peer that has its defaults finds wrong with it. */
  public static List<Problem> problems(Mib mib, RemoteEntity peer, Link link) {
    Profile profile = of(peer);
    List<Problem> problems = new ArrayList<>();
    if (profile == null && peer.getProfile() != null) {
      return List.of(
          Problem.of(
              peer,
              MODEL.getRemoteEntity_Profile(),
              "\""
                  + peer.getProfile()
                  + "\" is not one of "
                  + all().stream().map(Profile::name).collect(Collectors.joining(", "))));
    }
    if (peer.getCfs() != null && !(profile instanceof CfsProfile)) {
      problems.add(
          Problem.of(peer, MODEL.getRemoteEntity_Profile(), "cFS settings need the profile cfs"));
    }
    if (profile != null) {
      needs(peer)
          .forEach(
              (ability, attribute) -> {
                if (profile.lacks().contains(ability)) {
                  problems.add(Problem.of(peer, attribute, ability.lackedBy(profile)));
                }
              });
      problems.addAll(profile.problems(mib, peer, link));
    }
    return problems;
  }

  /** The abilities that the peer's settings call for, and the setting that does. */
  private static Map<Ability, EAttribute> needs(RemoteEntity peer) {
    Map<Ability, EAttribute> needs = new EnumMap<>(Ability.class);
    if (peer.isCrcRequired()) {
      needs.put(Ability.PDU_CRC, MODEL.getRemoteEntity_CrcRequired());
    }
    if (peer.isClosureRequested()) {
      needs.put(Ability.CLOSURE, MODEL.getRemoteEntity_ClosureRequested());
    }
    if (peer.getChecksum() != ChecksumKind.MODULAR) {
      needs.put(
          peer.getChecksum() == ChecksumKind.NULL ? Ability.NULL_CHECKSUM : Ability.CRC_CHECKSUMS,
          MODEL.getRemoteEntity_Checksum());
    }
    return needs;
  }
}
