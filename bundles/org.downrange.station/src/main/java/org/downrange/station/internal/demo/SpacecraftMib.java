package org.downrange.station.internal.demo;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import org.downrange.link.Address;
import org.downrange.model.mib.Filestore;
import org.downrange.model.mib.Mib;
import org.downrange.model.mib.MibFactory;
import org.downrange.model.mib.RemoteEntity;
import org.downrange.model.mib.SimulatedLink;
import org.downrange.model.mib.UdpLink;
import org.downrange.station.internal.mib.FarEnd;
import org.downrange.station.internal.mib.MibValues;
import org.eclipse.emf.ecore.util.EcoreUtil;

/** The MIB of a built-in spacecraft: the ground's view of it, turned round. */
public final class SpacecraftMib {
  private SpacecraftMib() {}

  public static Mib of(
      Mib ground,
      Path groundFile,
      RemoteEntity spacecraft,
      SimulatedLink link,
      Address groundAddress) {
    MibFactory make = MibFactory.eINSTANCE;
    Mib mib = make.createMib();
    Filestore filestore =
        EcoreUtil.copy(requireNonNull(MibValues.filestore(ground, link.getFilestore())));
    filestore.setRoot(MibValues.root(filestore, groundFile).toString());
    mib.getFilestores().add(filestore);

    UdpLink radio = FarEnd.of(link);
    mib.getLinks().add(radio);

    mib.setLocalEntity(make.createLocalEntity());
    mib.getLocalEntity().setId(spacecraft.getId());
    RemoteEntity peer = EcoreUtil.copy(spacecraft);
    peer.setId(ground.getLocalEntity().getId());
    peer.setName(ground.getLocalEntity().getName());
    peer.setLink(radio.getName());
    peer.getWatchedFolders().clear();
    peer.getMirroredFolders().clear();
    // What the ground lets the spacecraft do says nothing of what the spacecraft lets the ground.
    peer.setReadOnly(false);
    peer.getDeny().clear();
    peer.setProfile(null);
    peer.setAddress(groundAddress.toString());
    peer.setTransmissionOpportunity(spacecraft.isReceptionOpportunity());
    peer.setReceptionOpportunity(spacecraft.isTransmissionOpportunity());
    mib.getRemoteEntities().add(peer);
    return mib;
  }
}
