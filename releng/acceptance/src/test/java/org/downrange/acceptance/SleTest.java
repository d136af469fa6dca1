package org.downrange.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** SLE against sle.utl's provider, which listens on every interface and so gets a namespace. */
class SleTest extends RadioBench {
  private static final String OURS = "1112131415161718";
  private static final String THEIRS = "0102030405060708";
  private static final int PROVIDER = 13;
  private static final String RAF =
      "<raf address='127.0.0.1:47111' port='TM' instance='sagr=1.spack=TEST.rsl-fg=1.raf=onlc1'/>";
  private static final String RCF =
      "<rcf address='127.0.0.1:47113' port='VC' instance='sagr=1.spack=TEST.rsl-fg=1.rcf=onlc1'/>";

  private Namespace namespace;

  @BeforeEach
  void makeNamespace() throws Exception {
    namespace = new Namespace();
  }

  @AfterEach
  void removeNamespace() throws Exception {
    if (namespace != null) {
      namespace.close();
    }
  }

  @Override
  Running start(ProcessBuilder command) throws IOException {
    return super.start(namespace.inside(command));
  }

  private Running provider(String authentication) throws IOException {
    Files.writeString(
        folder.resolve("provider.xml"),
        Files.readString(PEER.resolve("sle-provider.xml"))
            .replace("\"BIND\"", '"' + authentication + '"'));
    return start(
            peerProgram(
                "SleProvider", "provider.xml " + port(PROVIDER) + " " + port(LINK) + " 240"))
        .await("READY");
  }

  private void sleLink(String authentication, String service, String frames) throws IOException {
    mib(
        """
        <sleLink name="north" initiator="DESK" responder="STATION" credentials="north" authentication="%s">
          %s
          <cltu address="127.0.0.1:47112" port="TC" instance="sagr=1.spack=TEST.fsl-fg=1.cltu=cltu1"/>
          <sendFrames type="tc" spacecraftId="171" cltu="true" %s/>
        </sleLink>
        """
            .formatted(authentication, PACKETS + service, frames),
        "");
  }

  private void store(String ours) throws Exception {
    desk("sle credentials set north").type(ours, THEIRS).exits(0);
  }

  /** Asks for the link's details until they say this. */
  private void awaitDetails(String words) throws Exception {
    String details = "";
    while (!details.contains(words)) {
      details =
          String.join("\n", downrange("link show north --workspace workspace1").exits(0).lines());
      assertThat(details).doesNotContain(OURS, THEIRS);
    }
  }

  @Test
  void rafAndCltuCarryFilesAndAreBoundAgainWhenTheProviderRestarts() throws Exception {
    sleLink(
        "bind",
        RAF + "<receiveFrames type='tm' spacecraftId='171' virtualChannel='1'/>",
        "cop1='true' cop1Limit='20'");
    Running station = desk("station run").await("\"ready\"");
    Running provider = provider("BIND");
    bareEntity();
    Running spacecraft = framePeer("spacecraft --cltu true", port(PROVIDER));
    awaitDetails("no credentials named \"north\"");
    store("ffffffffffffffff");
    awaitDetails("the provider refused the bind: access denied");
    store(OURS);
    put(60_001);
    get(60_002);

    provider.close();
    awaitDetails("is not bound at 127.0.0.1:4711");
    provider("BIND");
    put(20_003);
    awaitDetails("bound 2 times");
    desk("station stop").exits(0);
    assertThat(String.join("\n", station.exits(0).lines())).doesNotContain(OURS, THEIRS);
    assertThat(station.errors()).doesNotContain(OURS, THEIRS);
    counts(spacecraft);
    try (Stream<Path> files = Files.walk(folder.resolve("workspace1"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        assertThat(Files.readString(file, StandardCharsets.ISO_8859_1).contains(OURS))
            .as("whether %s holds the password", file)
            .isEqualTo(file.endsWith("sle-credentials/north"));
      }
    }
  }

  @Test
  void rcfCarriesAosAndBypassFramesMindTheProvidersBuffer() throws Exception {
    sleLink(
        "all",
        RCF
            + "<receiveFrames type='aos' spacecraftId='171' virtualChannel='1' operationalControl='true'/>",
        "");
    store(OURS);
    Running provider = provider("ALL");
    bareEntity();
    Running spacecraft = framePeer("spacecraft --cltu true --down aos", port(PROVIDER));
    // Nothing but the provider's 8 KiB holds the uplink back.
    assertThat(put(100_001).get("resent").getAsLong()).isZero();
    get(100_002);
    counts(spacecraft);
    provider.close();
    assertThat(provider.exits(137).lines()).containsExactly("READY");
  }
}
