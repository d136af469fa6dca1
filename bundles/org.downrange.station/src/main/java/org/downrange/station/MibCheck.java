package org.downrange.station;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.downrange.link.Address;
import org.downrange.model.io.DocumentException;
import org.downrange.model.io.Metadata;
import org.downrange.model.io.Problem;
import org.downrange.model.mib.CfdpIssue;
import org.downrange.model.mib.ChecksumKind;
import org.downrange.model.mib.ConnectionLink;
import org.downrange.model.mib.FaultHandler;
import org.downrange.model.mib.Filestore;
import org.downrange.model.mib.Link;
import org.downrange.model.mib.LocalEntity;
import org.downrange.model.mib.Mib;
import org.downrange.model.mib.MibFactory;
import org.downrange.model.mib.MibPackage;
import org.downrange.model.mib.NetworkLink;
import org.downrange.model.mib.RemoteEntity;
import org.downrange.model.mib.SimulatedLink;
import org.downrange.model.mib.TcpLink;
import org.downrange.model.mib.TcpRole;
import org.downrange.model.mib.TransportEndpoint;
import org.downrange.station.internal.files.HandOnRule;
import org.downrange.station.internal.mib.EndpointCheck;
import org.downrange.station.internal.mib.LayerCheck;
import org.downrange.station.internal.mib.MibRules;
import org.downrange.station.internal.mib.MibValues;
import org.downrange.station.internal.mib.RadioCheck;
import org.downrange.station.internal.profile.MirrorCheck;
import org.downrange.station.internal.profile.Profiles;
import org.downrange.wire.Unsigned;
import org.downrange.wire.Words;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.jspecify.annotations.Nullable;

/** Finds what is wrong with a MIB's values. It touches no file and no network. */
public final class MibCheck {
  private static final MibPackage MODEL = MibPackage.eINSTANCE;

  private final Mib mib;
  private final List<Problem> problems = new ArrayList<>();

  private MibCheck(Mib mib) {
    this.mib = mib;
  }

  /** The problems, in the order of their lines. */
  public static List<Problem> problems(Mib mib) {
    List<Problem> problems = valueProblems(mib);
    // The rules between values take each of them to be well formed.
    return (problems.isEmpty() ? relationProblems(mib) : problems)
        .stream().sorted(Comparator.comparingInt(Problem::line)).toList();
  }

  /** Judges the values in force, and places each problem in what is written. */
  private static List<Problem> relationProblems(Mib written) {
    if (written.getRemoteEntities().stream().allMatch(peer -> peer.getProfile() == null)) {
      return new MibCheck(written).relations();
    }
    Map<EObject, EObject> copies = Profiles.withDefaults(written);
    Map<EObject, EObject> originals = new HashMap<>();
    copies.forEach((original, copy) -> originals.put(copy, original));
    List<Problem> placed = new ArrayList<>();
    for (Problem problem : new MibCheck((Mib) requireNonNull(copies.get(written))).relations()) {
      EObject part = problem.object();
      while (part != null && !originals.containsKey(part)) {
        part = part.eContainer();
      }
      EObject original = originals.getOrDefault(part, written);
      EStructuralFeature feature =
          Objects.equals(part, problem.object()) ? problem.feature() : null;
      Problem place =
          feature == null ? Problem.of(original, "") : Problem.of(original, feature, "");
      placed.add(new Problem(original, feature, place.line(), problem.message()));
    }
    return placed;
  }

  /** The problems of an endpoint that runs with no station. */
  public static List<Problem> problems(TransportEndpoint endpoint) {
    List<Problem> problems = valueProblems(endpoint);
    return problems.isEmpty() ? EndpointCheck.problems(endpoint) : problems;
  }

  /** What is wrong with the single values of one part and of all that it holds. */
  public static List<Problem> valueProblems(EObject part) {
    MibCheck check = new MibCheck(MibFactory.eINSTANCE.createMib());
    check.values(part);
    part.eAllContents().forEachRemaining(check::values);
    return check.problems;
  }

  static void require(Mib mib, String name) throws DocumentException {
    List<Problem> problems = problems(mib);
    if (!problems.isEmpty()) {
      throw new DocumentException(name, problems);
    }
  }

  private void values(EObject object) {
    for (EStructuralFeature feature : object.eClass().getEAllStructuralFeatures()) {
      Object value = object.eGet(feature);
      if (feature.isRequired() && (!object.eIsSet(feature) || String.valueOf(value).isBlank())) {
        add(
            object,
            feature,
            "it is missing from this " + Metadata.label(object.eClass()).toLowerCase(Locale.ROOT));
      } else if (feature instanceof EAttribute attribute && value != null) {
        for (Object each : value instanceof List<?> list ? list : List.of(value)) {
          try {
            MibValues.check(attribute, each.toString());
          } catch (IllegalArgumentException e) {
            add(object, feature, Words.cause(e));
          }
        }
      }
    }
  }

  private List<Problem> relations() {
    LocalEntity local = mib.getLocalEntity();
    unique(mib.getFilestores(), MODEL.getFilestore_Name(), Filestore::getName);
    mib.getFilestores()
        .forEach(
            filestore ->
                filestore.getHandOns().forEach(rule -> problems.addAll(HandOnRule.problems(rule))));
    unique(mib.getLinks(), MODEL.getLink_Name(), Link::getName);
    unique(
        mib.getRemoteEntities(), MODEL.getRemoteEntity_Id(), peer -> Unsigned.parse(peer.getId()));
    unique(local.getFaultHandlers(), MODEL.getFaultHandler_Condition(), FaultHandler::getCondition);
    unique(
        local.getAdjacencies(),
        MODEL.getAdjacency_Entity(),
        each -> Unsigned.parse(each.getEntity()));
    if (MibValues.filestore(mib, local.getFilestore()) == null) {
      add(local, MODEL.getLocalEntity_Filestore(), absent("filestore", local.getFilestore()));
    }
    for (Link link : mib.getLinks()) {
      problems.addAll(LayerCheck.problems(mib, link));
      if (link instanceof TcpLink tcp && tcp.getRole() == TcpRole.SERVER) {
        Set<String> hosts = new HashSet<>();
        MibValues.peersOn(mib, link).stream()
            .filter(
                peer ->
                    peer.getAddress() != null
                        && !hosts.add(Address.parse(peer.getAddress()).host()))
            .forEach(
                peer ->
                    add(
                        peer,
                        MODEL.getRemoteEntity_Address(),
                        "a TCP server tells its peers apart by host; give this one a link of its own"));
      } else if (link instanceof ConnectionLink over) {
        TransportEndpoint endpoint = MibValues.endpoint(mib, over.getEndpoint());
        if (endpoint == null) {
          add(link, MODEL.getConnectionLink_Endpoint(), absent("endpoint", over.getEndpoint()));
        } else {
          problems.addAll(EndpointCheck.link(over, endpoint, MibValues.peersOn(mib, link)));
        }
      } else if (link instanceof SimulatedLink simulated) {
        if (MibValues.filestore(mib, simulated.getFilestore()) == null) {
          add(
              link,
              MODEL.getSimulatedLink_Filestore(),
              absent("filestore", simulated.getFilestore()));
        }
        MibValues.peersOn(mib, link).stream()
            .skip(1)
            .forEach(
                peer ->
                    add(
                        peer,
                        MODEL.getRemoteEntity_Link(),
                        "a simulated link carries one remote entity; name another link"));
      }
    }
    problems.addAll(RadioCheck.problems(mib));
    mib.getRemoteEntities().forEach(this::remoteEntity);
    unique(mib.getEndpoints(), MODEL.getTransportEndpoint_Name(), TransportEndpoint::getName);
    mib.getEndpoints().forEach(endpoint -> problems.addAll(EndpointCheck.problems(endpoint)));
    problems.addAll(EndpointCheck.sharing(mib));
    return problems;
  }

  private void remoteEntity(RemoteEntity peer) {
    long id = Unsigned.parse(peer.getId());
    long localId = Unsigned.parse(mib.getLocalEntity().getId());
    if (id == localId) {
      add(peer, MODEL.getRemoteEntity_Id(), peer.getId() + " is the local entity's own ID");
    }
    // The default length widens by itself, even where it is written out.
    if (!MODEL.getRemoteEntity_EntityIdLength().getDefaultValue().equals(peer.getEntityIdLength())
        && Unsigned.width(id | localId) > peer.getEntityIdLength()) {
      add(
          peer,
          MODEL.getRemoteEntity_EntityIdLength(),
          "the entity IDs need " + Unsigned.width(id | localId) + " octets");
    }
    if (peer.getIssue() == CfdpIssue.ISSUE_4 && peer.getChecksum() != ChecksumKind.MODULAR) {
      add(peer, MODEL.getRemoteEntity_Checksum(), "issue 4 has only the modular checksum");
    }
    if (peer.getIssue() == CfdpIssue.ISSUE_4 && peer.isClosureRequested()) {
      add(peer, MODEL.getRemoteEntity_ClosureRequested(), "issue 4 has no class 1 closure");
    }
    Link link = MibValues.link(mib, peer.getLink());
    if (link == null) {
      add(peer, MODEL.getRemoteEntity_Link(), absent("link", peer.getLink()));
      return;
    }
    problems.addAll(Profiles.problems(mib, peer, link));
    problems.addAll(MirrorCheck.problems(peer));
    if (link instanceof NetworkLink socket) {
      address(
          peer,
          Address.parse(socket.getBind()),
          link instanceof TcpLink tcp ? tcp.getRole() == TcpRole.SERVER : link.isReceiveOnly());
    }
  }

  private void address(RemoteEntity peer, Address bind, boolean onlyHeard) {
    EAttribute feature = MODEL.getRemoteEntity_Address();
    if (peer.getAddress() == null) {
      add(
          peer,
          feature,
          "it is missing; write it as HOST:PORT"
              + (onlyHeard ? ", or as HOST:0 for any port" : ""));
      return;
    }
    Address address = Address.parse(peer.getAddress());
    if (address.port() == 0 && !onlyHeard) {
      add(peer, feature, "a peer cannot be on port 0");
    } else {
      problems.addAll(MibRules.reach(peer, feature, bind));
    }
  }

  private <T extends EObject> void unique(
      List<T> objects, EAttribute attribute, Function<T, Object> key) {
    problems.addAll(MibRules.repeats(objects, attribute, key));
  }

  private static String absent(String kind, @Nullable String name) {
    return "the MIB has no " + kind + (name == null ? "" : " named \"" + name + "\"");
  }

  private void add(EObject object, EStructuralFeature feature, String reason) {
    problems.add(Problem.of(object, feature, reason));
  }
}
