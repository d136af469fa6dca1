package peer;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Proxy;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.yamcs.FileBasedConfigurationResolver;
import org.yamcs.TmPacket;
import org.yamcs.YConfiguration;
import org.yamcs.YamcsServer;
import org.yamcs.cmdhistory.CommandHistoryPublisher;
import org.yamcs.commanding.PreparedCommand;
import org.yamcs.protobuf.Commanding.CommandId;
import org.yamcs.protobuf.Cop1Config;
import org.yamcs.tctm.PacketPreprocessor;
import org.yamcs.tctm.ccsds.Cop1Monitor;
import org.yamcs.tctm.ccsds.Cop1UplinkPacketHandler;
import org.yamcs.tctm.ccsds.MasterChannelFrameHandler;
import org.yamcs.tctm.ccsds.MasterChannelFrameMultiplexer;
import org.yamcs.tctm.ccsds.Randomizer;
import org.yamcs.tctm.ccsds.VcTmPacketHandler;
import org.yamcs.tctm.ccsds.error.BchCltuGenerator;
import org.yamcs.time.Instant;
import org.yamcs.utils.TimeEncoding;
import org.yamcs.xtce.MetaCommand;
import org.yaml.snakeyaml.Yaml;

/**
 * The ground end, made of Yamcs's frame decoders, packet extraction, FOP-1, frame factories and
 * CLTU coder.
 */
final class Ground implements FramePeer.End {
  static final String INSTANCE = "peer";

  /** Yamcs wants a preprocessor for each channel. This one changes nothing. */
  public static final class Unchanged implements PacketPreprocessor {
    public Unchanged(String instance) {}

    @Override
    public TmPacket process(TmPacket packet) {
      return packet;
    }
  }

  private final FramePeer peer;
  private final MasterChannelFrameHandler downlink;
  private final Cop1UplinkPacketHandler<?> fop;
  private int commands;

  Ground(FramePeer peer) throws Exception {
    this.peer = peer;
    if (peer.number("scid") > (peer.text("down").equals("aos") ? 255 : 1023)
        && !(peer.text("down").equals("uslp") && peer.text("up").equals("uslp"))) {
      throw new IllegalArgumentException("--scid is too large for these frames");
    }
    startYamcs();
    downlink = newDownlink();
    boolean uslp = peer.text("up").equals("uslp");
    var uplink =
        new MasterChannelFrameMultiplexer(
            INSTANCE,
            "up",
            config(
                """
                {%s spacecraftId: %d, maxFrameLength: 1024, errorDetection: %s,
                 virtualChannels: [{vcId: %d, service: PACKET, useCop1: true, clcwStream: clcw, mapId: %d,
                                    vcfCountLength: 1, maxFrameLength: %d}]}
                """,
                uslp ? "frameType: USLP," : "",
                peer.number("scid"),
                peer.flag("up-fecf") ? "CRC16" : "NONE",
                peer.number("up-vc"),
                Math.max(peer.number("map"), uslp ? 0 : -1),
                !uslp && peer.number("map") >= 0
                    ? 1023
                    : 1024)); // Yamcs does not count the segment header
    fop = (Cop1UplinkPacketHandler<?>) uplink.getVcHandlers().iterator().next();
    fop.setCommandHistoryPublisher(history(reason -> peer.report("BAD", reason)));
    fop.addMonitor(
        new Cop1Monitor() {
          @Override
          public void stateChanged(int from, int to) {
            peer.report("STATE", to);
          }

          @Override
          public void alert(AlertType alert) {
            peer.report("ALERT", alert.name());
          }

          @Override
          public void suspended(int from) {
            peer.report("SUSPENDED", from);
          }

          @Override
          public void disabled() {}
        });
    fop.startAsync().awaitRunning();
    fop.setConfig(
            Cop1Config.newBuilder()
                .setWindowWidth(peer.number("window"))
                .setT1(peer.number("t1-ms"))
                .setTxLimit(peer.number("limit"))
                .build())
        .get();
    FramePeer.daemon(
        () -> {
          for (var frame = uplink.getFrame(); frame != null; frame = uplink.getFrame()) {
            // A copy: the coder randomizes in place, and the FOP may send this frame again.
            byte[] octets = frame.getData().clone();
            peer.toLink(
                peer.flag("cltu")
                    ? new BchCltuGenerator().makeCltu(octets, peer.flag("randomize-up"))
                    : octets);
          }
        });
    directive(new String[] {peer.text("cop1"), peer.text("vr")});
  }

  private MasterChannelFrameHandler newDownlink() {
    boolean variable = peer.number("length") == 0;
    var handler =
        new MasterChannelFrameHandler(
            INSTANCE,
            "down",
            config(
                """
                {frameType: %s, spacecraftId: %d, frameLength: %d, errorDetection: %s, clcwStream: clcw,
                 frameHeaderErrorControlPresent: %b, insertZoneLength: %d,
                 virtualChannels: [{vcId: %d, service: PACKET, ocfPresent: true, maxPacketLength: 65542,
                                    packetPreprocessorClassName: '%s'}%s]}
                """,
                peer.text("down").toUpperCase(Locale.ROOT),
                peer.number("scid"),
                variable ? -1 : peer.number("length"),
                peer.flag("fecf") ? "CRC16" : "NONE",
                peer.flag("fhec"),
                peer.number("insert"),
                peer.number("down-vc"),
                Unchanged.class.getName(),
                idleChannel()));
    for (var channel : handler.getVcHandlers()) {
      if (channel instanceof VcTmPacketHandler packets) {
        packets.setTmSink(packet -> peer.toUser(packet.getPacket()));
      }
    }
    return handler;
  }

  /**
   * Yamcs must be told of the idle channel: otherwise it refuses its TM frames, and skips its AOS
   * CLCWs.
   */
  private String idleChannel() {
    if (!peer.text("down").equals("tm")) {
      return ", {vcId: 63, service: IDLE, ocfPresent: true}";
    }
    return peer.number("down-vc") == 7
        ? ""
        : ", {vcId: 7, service: PACKET, packetPreprocessorClassName: '"
            + Unchanged.class.getName()
            + "'}";
  }

  @Override
  public void directive(String[] words) throws Exception {
    switch (words[0]) {
      case "off" -> fop.disableCop1(true);
      case "clcw" -> fop.initiateAD(true, peer.number("timeout") * 1000L).get();
      case "nocheck" -> fop.initiateAD(false).get();
      case "unlock" -> fop.initiateADWithUnlock().get();
      case "setvr" -> fop.initiateADWithVR(Integer.parseInt(words[1])).get();
      case "setvs" -> fop.setVs(Integer.parseInt(words[1])).get();
      case "resume" -> fop.resume().get();
      case "terminate" -> fop.terminateAD().get();
      default -> throw new IllegalArgumentException("unknown directive " + words[0]);
    }
  }

  @Override
  public void fromLink(byte[] unit) throws Exception {
    byte[] frame = unit;
    if (peer.flag("asm")) {
      if (ByteBuffer.wrap(unit).getInt() != 0x1ACFFC1D) {
        throw new IOException("no sync marker");
      }
      frame = Arrays.copyOfRange(unit, 4, unit.length);
    }
    if (peer.flag("randomize-down")) {
      Randomizer.randomizeTm(frame);
    }
    downlink.handleFrame(Instant.get(TimeEncoding.getWallclockTime()), frame, 0, frame.length);
  }

  @Override
  public void fromUser(byte[] packet) {
    fop.sendCommand(command(packet, commands++));
  }

  static PreparedCommand command(byte[] packet, int number) {
    PreparedCommand command =
        new PreparedCommand(
            CommandId.newBuilder()
                .setCommandName("/packet")
                .setOrigin(INSTANCE)
                .setSequenceNumber(number)
                .setGenerationTime(number)
                .build());
    command.setMetaCommand(new MetaCommand("packet")); // asked for its MAP ID
    command.setBinary(packet);
    return command;
  }

  /** A command history that keeps nothing, and passes on why a command failed. */
  static CommandHistoryPublisher history(Consumer<Object> failed) {
    return (CommandHistoryPublisher)
        Proxy.newProxyInstance(
            Ground.class.getClassLoader(),
            new Class<?>[] {CommandHistoryPublisher.class},
            (self, method, args) -> {
              if (method.getName().equals("commandFailed")) {
                failed.accept(args[2]);
              }
              return null;
            });
  }

  static YConfiguration config(String yaml, Object... values) {
    Map<String, Object> map = new Yaml().load(String.format(Locale.ROOT, yaml, values));
    return YConfiguration.wrap(map);
  }

  /** Starts an empty Yamcs, with no HTTP and no data link, so that it opens no socket. */
  static void startYamcs() throws Exception {
    Path home = Files.createTempDirectory("frame-peer");
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  // More than once, because Yamcs is closing its database meanwhile.
                  for (int tries = 0; tries < 10 && Files.exists(home); tries++) {
                    try (var files = Files.walk(home)) {
                      files
                          .sorted(Comparator.reverseOrder())
                          .forEach(file -> file.toFile().delete());
                    } catch (IOException | UncheckedIOException e) {
                      System.err.println("removing " + home + ": " + e);
                    }
                  }
                }));
    Files.writeString(
        home.resolve("yamcs.yaml"),
        "{instances: [peer], serverId: peer, secretKey: '%s', dataDir: '%s'}"
            .formatted(UUID.randomUUID(), home.resolve("data").toString().replace("'", "''")));
    Files.writeString(
        home.resolve("yamcs.peer.yaml"),
        "{services: [], mdb: [{type: emptyNode, spec: peer}], streamConfig: {event: [events_realtime]}}");
    YConfiguration.setupTest(null);
    YConfiguration.setResolver(new FileBasedConfigurationResolver(home));
    Logger.getLogger("").setLevel(Level.WARNING);
    YamcsServer.getServer().prepareStart();
    YamcsServer.getServer().start();
  }
}
