package org.downrange.station.internal.profile;

import java.util.Set;
import org.downrange.model.mib.Link;
import org.downrange.model.mib.MibPackage;
import org.downrange.model.mib.RemoteEntity;

/** The Python library cfdp-py, with one source handler and one destination handler. */
final class CfdpPyProfile implements Profile {
  @Override
  public String name() {
    return "cfdp-py";
  }

  @Override
  public String title() {
    return "cfdp-py";
  }

  @Override
  public void supplyDefaults(RemoteEntity peer, Link link) {
    MibPackage model = MibPackage.eINSTANCE;
    Profile.supply(peer, model.getRemoteEntity_RepeatEof(), true);
    Profile.supply(peer, model.getRemoteEntity_MaxOpenTransfers(), 1);
  }

  @Override
  public Set<Ability> lacks() {
    return Set.of();
  }
}
