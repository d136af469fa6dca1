package org.downrange.station.internal.link.cattp;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.random.RandomGenerator;
import org.downrange.capture.frame.HexText;
import org.downrange.cattp.CatTpEntity;
import org.downrange.cattp.mib.CatTpSettings;
import org.downrange.cattp.mib.ConnectionSettings;
import org.downrange.cattp.mib.LifetimeSettings;
import org.downrange.cattp.mib.PathSettings;
import org.downrange.cattp.mib.RetransmissionSettings;
import org.downrange.link.Address;
import org.downrange.link.Pacer;
import org.downrange.model.io.Problem;
import org.downrange.model.mib.CatTpEndpoint;
import org.downrange.model.mib.CatTpPeer;
import org.downrange.model.mib.CatTpProfile;
import org.downrange.model.mib.CatTpRemote;
import org.downrange.model.mib.MibFactory;
import org.downrange.model.mib.MibPackage;
import org.downrange.model.mib.ServiceKind;
import org.downrange.model.mib.SimulatedCard;
import org.downrange.model.mib.TransportEndpoint;
import org.downrange.station.internal.mib.MibRules;
import org.downrange.station.internal.mib.MibValues;
import org.downrange.station.transport.Destination;
import org.downrange.station.transport.Endpoint;
import org.downrange.station.transport.EndpointPeer;
import org.downrange.station.transport.Protocol;
import org.downrange.station.transport.Wiring;
import org.downrange.wire.Octets;
import org.downrange.wire.Quantities;
import org.downrange.wire.Unsigned;
import org.eclipse.emf.ecore.EClass;
import org.jspecify.annotations.Nullable;

/** CAT_TP, one PDU to a UDP datagram. */
public final class CatTpProtocol implements Protocol {
  private static final MibPackage MODEL = MibPackage.eINSTANCE;

  /** Made up, with the telecommunications prefix 89 in swapped nibbles. */
  private static final String ICCID = "98000000000000000099";

  private static final List<Map.Entry<Integer, ServiceKind>> BUILT_IN =
      List.of(Map.entry(1, ServiceKind.ECHO), Map.entry(9, ServiceKind.DISCARD));

  /** A peer's number comes from its name, so that it stays the same when others are added. */
  static long number(CatTpRemote peer) {
    return UUID.nameUUIDFromBytes(peer.getName().getBytes(UTF_8)).getLeastSignificantBits() >>> 3;
  }

  public static CatTpSettings settings(CatTpEndpoint model) {
    boolean card = model.getProfile() == CatTpProfile.CARD;
    CatTpSettings profile = card ? CatTpSettings.CARD : CatTpSettings.SERVER;
    ConnectionSettings usual = profile.defaults();
    int pdu = number(model.getMaxPduSize(), usual.maxPduSize());
    int window = number(model.getWindow(), usual.window());
    int twoWindows = (int) Math.min(2L * window * pdu, 1 << 28);
    int connections = number(model.getMaxConnections(), profile.maxConnections());
    return new CatTpSettings(
        new ConnectionSettings(
            pdu,
            number(model.getMaxSduSize(), usual.maxSduSize()),
            window,
            number(
                model.getSendBuffer(),
                card ? usual.sendBuffer() : Math.max(usual.sendBuffer(), twoWindows)),
            model.getIdentification() == null
                ? Octets.EMPTY
                : HexText.parse(model.getIdentification()),
            new RetransmissionSettings(
                Quantities.duration(model.getInitialTimeout()),
                Quantities.duration(model.getMinTimeout()),
                Quantities.duration(model.getMaxTimeout()),
                model.getMaxRetries(),
                model.isEarlyRetransmission()),
            new LifetimeSettings(
                Quantities.duration(model.getIdleProbe()),
                Quantities.duration(model.getInactivityLimit()),
                Quantities.duration(model.getCloseWait()),
                model.getResetCopies()),
            new PathSettings(
                usual.path().findsRate() && model.getRate() == null,
                model.getWindow() == null ? usual.path().largestWindow() : 0,
                model.getSendBuffer() == null ? usual.path().largestSendBuffer() : 0)),
        connections,
        model.getMaxConnections() == null ? profile.maxConnectionsPerPeer() : connections,
        profile.backlog());
  }

  private static int number(@Nullable String text, int otherwise) {
    return text == null
        ? otherwise
        : (int) (text.strip().matches("0[xX].*") ? Unsigned.parse(text) : Quantities.size(text));
  }

  @Override
  public String name() {
    return "CAT_TP";
  }

  @Override
  public boolean serves(TransportEndpoint model) {
    return model instanceof CatTpEndpoint;
  }

  @Override
  public List<Problem> problems(TransportEndpoint endpoint) {
    CatTpEndpoint model = (CatTpEndpoint) endpoint;
    List<Problem> problems =
        new ArrayList<>(
            MibRules.repeats(model.getPeers(), MODEL.getCatTpRemote_Name(), CatTpRemote::getName));
    boolean backwards =
        Quantities.duration(model.getMaxTimeout())
                .compareTo(Quantities.duration(model.getMinTimeout()))
            < 0;
    problems.addAll(
        MibRules.refusal(
            model,
            backwards
                ? MODEL.getCatTpEndpoint_MaxTimeout()
                : MODEL.getCatTpEndpoint_Identification(),
            () -> settings(model)));
    for (CatTpRemote peer : model.getPeers()) {
      if (!peer.getName().matches("[A-Za-z][\\w.-]*")) {
        problems.add(
            Problem.of(
                peer, MODEL.getCatTpRemote_Name(), "write it as a host name, such as card-1"));
      } else if (peer instanceof CatTpPeer) {
        problems.addAll(
            MibRules.reachPort(peer, MODEL.getCatTpPeer_Address(), Address.parse(model.getBind())));
      }
    }
    return problems;
  }

  @Override
  public void checkHost(TransportEndpoint model, String host) {
    if (((CatTpEndpoint) model)
        .getPeers().stream().noneMatch(peer -> peer.getName().equals(host))) {
      throw new IllegalArgumentException(model.getName() + " has no peer named \"" + host + "\"");
    }
  }

  @Override
  public List<Wiring> wiring(TransportEndpoint endpoint) {
    CatTpEndpoint model = (CatTpEndpoint) endpoint;
    long rate = MibValues.rate(model.getRate());
    Map<Long, Optional<Address>> real = new LinkedHashMap<>();
    List<Wiring> all = new ArrayList<>();
    for (CatTpRemote peer : model.getPeers()) {
      if (peer instanceof SimulatedCard card) {
        all.add(
            new Wiring(
                card.getName(),
                Wiring.Kind.SIMULATED,
                Address.parse("0"),
                "cattp",
                Map.of(number(card), Optional.empty()),
                rate,
                card.getEmulation(),
                false));
      } else {
        real.put(number(peer), Optional.of(Address.parse(((CatTpPeer) peer).getAddress())));
      }
    }
    if (!real.isEmpty() || model.isAnyPeer()) {
      all.add(
          0,
          new Wiring(
              model.getName(),
              Wiring.Kind.UDP,
              Address.parse(model.getBind()),
              "cattp",
              real,
              rate,
              model.getEmulation(),
              model.isAnyPeer()));
    }
    return all;
  }

  @Override
  public List<EndpointPeer> peers(TransportEndpoint model) {
    return ((CatTpEndpoint) model)
        .getPeers().stream()
            .map(
                peer ->
                    new EndpointPeer(number(peer), peer.getName(), Duration.ZERO, Pacer.UNLIMITED))
            .toList();
  }

  @Override
  public Endpoint create(TransportEndpoint model, RandomGenerator random) {
    return new RunningCatTpEndpoint(new CatTpEntity(settings((CatTpEndpoint) model), random));
  }

  @Override
  public TransportEndpoint farEnd(TransportEndpoint model, Wiring wiring, Address near) {
    CatTpPeer server = MibFactory.eINSTANCE.createCatTpPeer();
    server.setName("server");
    server.setAddress(near.toString());
    CatTpEndpoint card = MibFactory.eINSTANCE.createCatTpEndpoint();
    card.setProfile(CatTpProfile.CARD);
    card.setIdentification(ICCID);
    card.setEmulation(MibValues.farEnd(wiring.emulation()));
    card.getPeers().add(server);
    BUILT_IN.forEach(
        offered -> card.getServices().add(MibValues.service(offered.getKey(), offered.getValue())));
    return card;
  }

  @Override
  public List<Destination> destinations(TransportEndpoint model) {
    List<Destination> all = new ArrayList<>();
    for (CatTpRemote peer : ((CatTpEndpoint) model).getPeers()) {
      if (peer instanceof CatTpPeer real) {
        all.add(
            new Destination(
                peer.getName(), 1, peer.getName() + ", at " + real.getAddress(), false));
      } else {
        BUILT_IN.forEach(
            offered ->
                all.add(
                    new Destination(
                        peer.getName(),
                        offered.getKey(),
                        "Simulated card: " + offered.getValue().getLiteral(),
                        true)));
      }
    }
    return all;
  }

  @Override
  public EClass optionsType() {
    return MODEL.getCatTpOptions();
  }

  @Override
  public boolean keepsMessages() {
    return true;
  }
}
