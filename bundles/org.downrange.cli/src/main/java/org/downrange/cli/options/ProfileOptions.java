package org.downrange.cli.options;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import org.downrange.model.mib.Cfs;
import org.downrange.model.mib.Mib;
import org.downrange.model.mib.MibFactory;
import org.downrange.model.mib.MibPackage;
import org.downrange.model.mib.RemoteEntity;
import org.downrange.station.PeerProfile;
import org.eclipse.emf.ecore.EAttribute;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what kind of peer a station has. */
final class ProfileOptions {
  private static final MibPackage MODEL = MibPackage.eINSTANCE;

  @Option(
      names = "--profile",
      paramLabel = "NAME",
      order = 23,
      description = "The kind of peer, which sets the defaults: cfs, yamcs or cfdp-py.")
  @Nullable String profile;

  @Option(
      names = "--channel",
      paramLabel = "0|1",
      order = 23,
      description = "Of a cFS, the channel of CF to use. Default: 0.")
  @Nullable String channel;

  @Option(
      names = "--pass-on",
      paramLabel = "HOST:PORT",
      order = 23,
      description = "Of a cFS, where to send all telemetry but the PDUs, over UDP.")
  @Nullable String passOn;

  @Option(
      names = "--cfs",
      paramLabel = "NAME=VALUE",
      order = 23,
      description =
          "Any attribute of the MIB's cfs element, such as byteOrder=big-endian. Repeats.")
  List<String> settings = new ArrayList<>();

  void override(Mib mib, MibOption values) {
    mib.getRemoteEntities()
        .forEach(peer -> values.set(peer, MODEL.getRemoteEntity_Profile(), "--profile", profile));
    if (channel == null && passOn == null && settings.isEmpty()) {
      return;
    }
    List<RemoteEntity> peers =
        mib.getRemoteEntities().stream()
            .filter(
                peer -> PeerProfile.of(peer).filter(kind -> kind.name().equals("cfs")).isPresent())
            .toList();
    if (peers.isEmpty()) {
      throw new IllegalArgumentException(
          (channel != null ? "--channel" : passOn != null ? "--pass-on" : "--cfs")
              + " needs --profile cfs");
    }
    for (RemoteEntity peer : peers) {
      Cfs cfs = requireNonNullElse(peer.getCfs(), MibFactory.eINSTANCE.createCfs());
      peer.setCfs(cfs);
      values.set(cfs, MODEL.getCfs_Channel(), "--channel", channel);
      values.set(cfs, MODEL.getCfs_PassOn(), "--pass-on", passOn);
      settings.forEach(setting -> set(cfs, setting, values));
    }
  }

  private static void set(Cfs cfs, String setting, MibOption values) {
    String[] parts = setting.split("=", 2);
    if (parts.length < 2) {
      throw new IllegalArgumentException(
          "--cfs: \"" + setting + "\" is not NAME=VALUE, such as packetRate=10");
    }
    if (!(cfs.eClass().getEStructuralFeature(parts[0]) instanceof EAttribute attribute)) {
      List<String> known =
          cfs.eClass().getEAllAttributes().stream().map(EAttribute::getName).toList();
      throw new IllegalArgumentException(
          "--cfs: \"" + parts[0] + "\" is not one of " + String.join(", ", known));
    }
    values.set(cfs, attribute, "--cfs " + parts[0], parts[1]);
  }
}
