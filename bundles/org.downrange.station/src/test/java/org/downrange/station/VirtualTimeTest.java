package org.downrange.station;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.downrange.cfdp.Entity;
import org.downrange.cfdp.filestore.Background;
import org.downrange.cfdp.filestore.Recorder;
import org.downrange.cfdp.pdu.TransactionId;
import org.downrange.cfdp.service.Discard;
import org.downrange.cfdp.service.PutRequest;
import org.downrange.link.Carrier;
import org.downrange.link.Link;
import org.downrange.link.MemoryCarrier;
import org.downrange.link.Pacer;
import org.downrange.link.VirtualTimeDriver;
import org.downrange.link.emulation.EmulatedCarrier;
import org.downrange.link.emulation.Impairments;
import org.downrange.model.mib.ExistingFiles;
import org.downrange.model.mib.Mib;
import org.downrange.station.internal.files.DiskFilestore;
import org.downrange.station.internal.files.DiskSourceFile;
import org.downrange.station.internal.files.FilestoreRoot;
import org.downrange.station.internal.mib.CfdpSettings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The engine, the emulated link and real files, in virtual time. */
class VirtualTimeTest {
  @TempDir Path folder;

  private Entity entity(long id) throws IOException {
    Mib mib =
        MibFile.load(
            Files.writeString(
                folder.resolve(id + ".mib"),
                """
        <mib version="1"><filestore name="f" root="f"/><udpLink name="l"/><localEntity id="%d"/>
        <remoteEntity id="%d" address="1" oneWayLightTime="12min" crcRequired="true" nakDelay="50ms"/></mib>"""
                    .formatted(id, 3 - id)));
    DiskFilestore store =
        Stores.of(
            new DiskFilestore.Settings(
                FilestoreRoot.open(folder.resolve("files" + id), List.of()),
                ExistingFiles.REPLACE,
                Map.of()),
            folder.resolve("workspace" + id));
    return new Entity(CfdpSettings.of(mib), store, Background.INLINE, Recorder.NONE, octets -> 1);
  }

  @Test
  void aFileReachesMarsThroughEveryImpairmentWithTimersFromTheLightTime() throws IOException {
    byte[] content = new byte[3_000_000];
    new Random(1).nextBytes(content);
    Path source = Files.write(folder.resolve("source"), content);
    Entity ground = entity(1);
    Entity mars = entity(2);
    Impairments bad =
        new Impairments(
            128_000,
            Duration.ofMinutes(12),
            0.05,
            1e-6,
            0.05,
            Duration.ofMillis(200),
            0.05,
            List.of(new Impairments.Outage(Duration.ofSeconds(30), Duration.ofSeconds(20), null)));
    List<Carrier> ends = MemoryCarrier.pair(1, 2);
    VirtualTimeDriver driver = new VirtualTimeDriver();
    driver.add(
        ground,
        List.of(
            new Link(new EmulatedCarrier(ends.get(0), bad, bad, 7), List.of(2L), Pacer.UNLIMITED)));
    driver.add(mars, List.of(new Link(ends.get(1), List.of(1L), Pacer.UNLIMITED)));
    TransactionId id =
        ground.put(
            new PutRequest(
                2,
                new PutRequest.File(
                    new DiskSourceFile(DiskSourceFile.Identity.of(source), false),
                    "source",
                    "copy"),
                null,
                null,
                List.of()));

    assertThat(driver.runUntil(() -> ground.status(id) == null, Duration.ofDays(1))).isTrue();

    assertThat(folder.resolve("files2/copy")).hasBinaryContent(content);
    assertThat(mars.discards().get(Discard.BAD_CRC)).isPositive();
    assertThat(driver.now()).isGreaterThan(Duration.ofMinutes(48));
  }
}
