package org.downrange.station.internal.mib;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.downrange.link.Address;
import org.downrange.model.io.Problem;
import org.downrange.model.mib.ConnectionLink;
import org.downrange.model.mib.Gateway;
import org.downrange.model.mib.Mib;
import org.downrange.model.mib.MibPackage;
import org.downrange.model.mib.RemoteEntity;
import org.downrange.model.mib.ScpsOptions;
import org.downrange.model.mib.Service;
import org.downrange.model.mib.ServiceKind;
import org.downrange.model.mib.TcpLink;
import org.downrange.model.mib.TransportEndpoint;
import org.downrange.model.mib.TunInterface;
import org.downrange.station.transport.Protocol;
import org.downrange.wire.Unsigned;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.jspecify.annotations.Nullable;

/** The rules between the values of transport endpoints, whatever their protocol. */
public final class EndpointCheck {
  private static final MibPackage MODEL = MibPackage.eINSTANCE;

  private EndpointCheck() {}

  public static List<Problem> problems(TransportEndpoint endpoint) {
    List<Problem> problems = new ArrayList<>(Protocols.of(endpoint).problems(endpoint));
    problems.addAll(
        MibRules.repeats(
            endpoint.getServices(),
            MODEL.getService_Port(),
            service -> port(service.getPort(), service.getScpsOptions())));
    for (Service service : endpoint.getServices()) {
      if (service.getKind() == ServiceKind.SAVE && service.getFolder() == null) {
        problems.add(
            Problem.of(service, MODEL.getService_Folder(), "it is missing; say where to save"));
      } else if (service.getKind() == ServiceKind.FORWARD) {
        problems.addAll(MibRules.destination(service, MODEL.getService_To()));
      }
      problems.addAll(options(endpoint, service, true));
    }
    for (Gateway gateway : endpoint.getGateways()) {
      problems.addAll(destination(endpoint, gateway, MODEL.getGateway_To()));
      problems.addAll(options(endpoint, gateway, false));
    }
    return problems;
  }

  private static Object port(String port, @Nullable ScpsOptions options) {
    // SCPS-TP listeners may share a port if they name different peers.
    boolean udp = options != null && options.isUdp();
    return List.of(
        Unsigned.parse(port),
        udp,
        MibValues.socket(options == null || udp ? null : options.getPeer()));
  }

  public static List<Problem> link(
      ConnectionLink link, TransportEndpoint endpoint, List<RemoteEntity> peers) {
    List<Problem> problems = new ArrayList<>(options(endpoint, link, link.getListenPort() != null));
    peers.forEach(
        peer -> problems.addAll(destination(endpoint, peer, MODEL.getRemoteEntity_Address())));
    if (link.getListenPort() != null && problems.isEmpty()) {
      problems.addAll(
          MibRules.repeats(
              peers,
              MODEL.getRemoteEntity_Address(),
              peer -> Address.parse(peer.getAddress()).host()));
      Object port = port(link.getListenPort(), link.getScpsOptions());
      if (endpoint.getServices().stream()
          .anyMatch(service -> port.equals(port(service.getPort(), service.getScpsOptions())))) {
        problems.add(
            Problem.of(
                link,
                MODEL.getConnectionLink_ListenPort(),
                "a service of " + endpoint.getName() + " has that port"));
      }
    }
    return problems;
  }

  private static List<Problem> destination(
      TransportEndpoint endpoint, EObject part, EAttribute attribute) {
    List<Problem> problems = MibRules.destination(part, attribute);
    return problems.isEmpty()
        ? MibRules.refusal(
            part,
            attribute,
            () ->
                Protocols.of(endpoint)
                    .checkHost(endpoint, Address.parse((String) part.eGet(attribute)).host()))
        : problems;
  }

  private static List<Problem> options(TransportEndpoint endpoint, EObject part, boolean listens) {
    Protocol protocol = Protocols.of(endpoint);
    List<Problem> problems = new ArrayList<>();
    for (EObject options : part.eContents()) {
      if (options.eClass().equals(protocol.optionsType())) {
        problems.addAll(MibRules.misplaced(options, listens));
      } else if (MibValues.isOptions(options)) {
        problems.add(
            Problem.of(
                part, options.eContainmentFeature(), protocol.name() + " has no such options"));
      }
    }
    return problems;
  }

  /** Finds sockets and devices that two parts of a MIB both want. */
  public static List<Problem> sharing(Mib mib) {
    Set<String> taken = new HashSet<>();
    List<Problem> problems = new ArrayList<>();
    mib.eAllContents()
        .forEachRemaining(
            part -> {
              EStructuralFeature feature =
                  part.eClass()
                      .getEStructuralFeature(
                          part instanceof Gateway
                              ? "listen"
                              : part instanceof TunInterface ? "name" : "bind");
              String kind =
                  part instanceof TunInterface
                      ? "TUN"
                      : part instanceof Gateway || part instanceof TcpLink ? "TCP" : "UDP";
              if (feature != null && part.eGet(feature) instanceof String text) {
                String place = part instanceof TunInterface ? text : Address.parse(text).toString();
                if (!place.endsWith(":0") && !taken.add(kind + place)) {
                  problems.add(Problem.of(part, feature, "\"" + text + "\" is used twice"));
                }
              }
            });
    return problems;
  }
}
