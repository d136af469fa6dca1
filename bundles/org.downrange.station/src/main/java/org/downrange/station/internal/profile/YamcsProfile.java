package org.downrange.station.internal.profile;

import java.util.Set;
import org.downrange.model.mib.Link;
import org.downrange.model.mib.MibPackage;
import org.downrange.model.mib.RemoteEntity;

/** The CFDP service of Yamcs. */
final class YamcsProfile implements Profile {
  @Override
  public String name() {
    return "yamcs";
  }

  @Override
  public String title() {
    return "Yamcs";
  }

  /** It reports no progress, so nothing else would keep a sender from flooding it. */
  @Override
  public void supplyDefaults(RemoteEntity peer, Link link) {
    Profile.supply(link, MibPackage.eINSTANCE.getLink_Rate(), "8Mbit");
  }

  @Override
  public Set<Ability> lacks() {
    return Set.of(Ability.FILESTORE_REQUESTS, Ability.LARGE_FILES, Ability.CRC_CHECKSUMS);
  }
}
