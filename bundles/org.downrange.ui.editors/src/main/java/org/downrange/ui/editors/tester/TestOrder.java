package org.downrange.ui.editors.tester;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.downrange.conformance.Operator;
import org.downrange.conformance.Selection;
import org.downrange.conformance.Suite;
import org.downrange.conformance.TestRun;
import org.downrange.conformance.report.RunResults;
import org.downrange.pics.Pics;
import org.downrange.pics.StatementFile;
import org.downrange.station.service.StationServices;
import org.downrange.ui.Session;
import org.jspecify.annotations.Nullable;

/**
 * What the user asked to have tested.
 *
 * @param claimsFile the supplier's statement, or null
 */
record TestOrder(
    Suite suite,
    String peer,
    Map<String, String> settings,
    List<String> only,
    @Nullable Path claimsFile) {
  @Nullable Pics claims() throws IOException {
    if (claimsFile == null) {
      return null;
    }
    Pics claims = StatementFile.read(claimsFile);
    RunResults.requireClaimsOf(suite.name(), claims, claimsFile);
    return claims;
  }

  static String runningMib() throws IOException {
    return Session.get().requireServices().mib().running().text();
  }

  /** Works out a run with the station and its MIB as they are now. */
  TestRun prepare(Selection selection, Operator operator) throws IOException {
    StationServices station = Session.get().requireServices();
    return suite.prepare(
        new Suite.Request(
            station.mib().running().parse(), station, peer, settings, selection, operator));
  }
}
