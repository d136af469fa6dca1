package org.downrange.station;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.downrange.model.mib.Mib;
import org.downrange.station.internal.connection.SampleReadings;

/** The ground station and built-in spacecraft that a new workspace starts with. */
public final class Demo {
  /** The built-in spacecraft's entity ID. */
  public static final long SPACECRAFT = 99;

  /** The built-in spacecraft's filestore, within the workspace. */
  public static final String SPACECRAFT_FOLDER = "simulated-spacecraft";

  static final String MIB =
      """
      <?xml version="1.0" encoding="UTF-8"?>
      <!-- Downrange's Management Information Base. Folders are relative to this file. -->
      <mib version="1">
        <filestore name="ground" root="files"/>
        <filestore name="spacecraft" root="simulated-spacecraft"/>
        <simulatedLink name="Simulated link" filestore="spacecraft">
          <emulation seed="1">
            <outbound rate="8Mbit" delay="130ms" loss="5%"/>
            <inbound rate="8Mbit" delay="130ms" loss="5%"/>
          </emulation>
        </simulatedLink>
        <localEntity id="1" name="Ground station" filestore="ground"/>
        <remoteEntity id="99"
            name="Demo spacecraft"
            link="Simulated link"
            oneWayLightTime="130ms"
            queuingAllowance="300ms"
            nakLimit="1000"
            inactivityLimit="1h"/>
        <scpsEndpoint name="SCPS-TP" address="10.99.0.1">
          <simulatedInterface name="Simulated SCPS link">
            <emulation seed="1">
              <outbound rate="4Mbit" delay="260ms" loss="2%"/>
              <inbound rate="4Mbit" delay="260ms" loss="2%"/>
            </emulation>
            <route destination="10.99.0.99" control="rate" rate="4Mbit" rtt="520ms"/>
          </simulatedInterface>
        </scpsEndpoint>
        <catTpEndpoint name="CAT_TP">
          <simulatedCard name="demo-card">
            <emulation seed="1">
              <outbound rate="256kbit" delay="60ms" loss="5%"/>
              <inbound rate="256kbit" delay="60ms" loss="5%"/>
            </emulation>
          </simulatedCard>
        </catTpEndpoint>
      </mib>
      """;

  private Demo() {}

  /** The demo MIB, as it is before anyone edits it. */
  public static Mib mib() throws IOException {
    return MibFile.FORMAT.read(new ByteArrayInputStream(MIB.getBytes(UTF_8)), "the demo MIB");
  }

  /** Writes a table of made-up housekeeping readings, of about the given size. */
  public static void writeSample(Path file, long size) throws IOException {
    SampleReadings readings = new SampleReadings(size);
    StringBuilder text = new StringBuilder();
    while (text.length() < size) {
      text.append(readings.nextLine());
    }
    Files.writeString(file, text);
  }
}
