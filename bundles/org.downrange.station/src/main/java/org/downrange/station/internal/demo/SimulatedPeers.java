package org.downrange.station.internal.demo;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.downrange.cfdp.service.RefusedException;
import org.downrange.link.Address;
import org.downrange.model.mib.Mib;
import org.downrange.model.mib.RemoteEntity;
import org.downrange.model.mib.SimulatedLink;
import org.downrange.station.Demo;
import org.downrange.station.StationStatus;
import org.downrange.station.Workspace;
import org.downrange.station.internal.host.Closeables;
import org.downrange.station.internal.mib.MibValues;
import org.downrange.station.pass.PassBook;
import org.downrange.station.pass.PassPeer;
import org.downrange.station.pass.PassSchedule;
import org.downrange.wire.Unsigned;

/** The built-in spacecraft. Each is a whole station, with a workspace of its own inside ours. */
public final class SimulatedPeers implements Closeable {
  private final Workspace ground;
  private final Path mibFile;
  private final Map<Long, Spacecraft> running = new HashMap<>();

  private final SpacecraftStation.Starter starter;
  private PassSchedule schedule;
  private String groundKey = "";

  private record Spacecraft(Workspace workspace, SpacecraftStation station) {}

  public SimulatedPeers(
      Workspace ground, Path mibFile, PassSchedule schedule, SpacecraftStation.Starter starter) {
    this.schedule = schedule;
    this.starter = starter;
    this.ground = ground;
    this.mibFile = mibFile;
  }

  /** Starts or reconfigures the link's spacecraft, and returns its address. */
  public synchronized Address run(Mib groundMib, SimulatedLink link, Address groundAddress)
      throws IOException {
    RemoteEntity peer = MibValues.peersOn(groundMib, link).get(0);
    long id = Unsigned.parse(peer.getId());
    Mib mib = SpacecraftMib.of(groundMib, mibFile, peer, link, groundAddress);
    groundKey = PassPeer.key(Unsigned.parse(groundMib.getLocalEntity().getId()));
    Spacecraft spacecraft = running.get(id);
    if (spacecraft == null) {
      Workspace workspace = ground.openWithin("spacecraft-" + Long.toUnsignedString(id), mibFile);
      try {
        new PassBook(workspace.root()).edit(old -> schedule.seenFrom(PassPeer.key(id), groundKey));
        spacecraft = new Spacecraft(workspace, starter.start(workspace, mib));
      } catch (IOException e) {
        workspace.close();
        throw e;
      }
      running.put(id, spacecraft);
      spacecraft.station().takeUpOutgoing();
    } else {
      spacecraft.station().apply(mib);
    }
    return Address.parse(spacecraft.station().status().links().get(0).address());
  }

  /** Has each spacecraft keep to its side of the passes, as a real one would. */
  public synchronized void follow(PassSchedule next) throws IOException {
    schedule = next;
    for (Map.Entry<Long, Spacecraft> each : running.entrySet()) {
      each.getValue()
          .station()
          .passes()
          .edit(old -> next.seenFrom(PassPeer.key(each.getKey()), groundKey));
    }
  }

  public synchronized String sampleDownlink(long id, long groundId, long size) throws IOException {
    Spacecraft spacecraft = running.get(id);
    if (spacecraft == null) {
      throw new RefusedException(
          "entity " + Long.toUnsignedString(id) + " is not a simulated spacecraft");
    }
    Path sample =
        spacecraft.station().status().filestore().resolve("housekeeping-" + size / 1000 + "k.csv");
    if (Files.notExists(sample)) {
      Demo.writeSample(sample, size);
    }
    String name = "downlink/" + sample.getFileName();
    spacecraft.station().send(groundId, sample, name);
    return name;
  }

  /** Stops the spacecraft that are not among these peers. */
  public synchronized void keepOnly(List<StationStatus.PeerStatus> peers) {
    for (long id : Set.copyOf(running.keySet())) {
      if (peers.stream().noneMatch(peer -> peer.simulated() && peer.id() == id)) {
        Spacecraft spacecraft = requireNonNull(running.remove(id));
        Closeables.closeQuietly(spacecraft.station());
        Closeables.closeQuietly(spacecraft.workspace());
      }
    }
  }

  @Override
  public void close() {
    keepOnly(List.of());
  }
}
