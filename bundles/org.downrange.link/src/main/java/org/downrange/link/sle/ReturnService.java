package org.downrange.link.sle;

import com.beanit.jasn1.ber.types.BerInteger;
import com.beanit.jasn1.ber.types.BerNull;
import com.beanit.jasn1.ber.types.BerType;
import eu.dariolucia.ccsds.sle.utl.encdec.CommonEncDec;
import eu.dariolucia.ccsds.sle.utl.si.ApplicationIdentifierEnum;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.downrange.wire.Drops;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/** What RAF and RCF share: frames, and notifications of how production stands. */
abstract class ReturnService extends Association {
  private static final List<String> PRODUCTION =
      List.of("", "; production is interrupted", "; production is halted");

  private final Drops drops;
  private final Consumer<byte[]> sink;
  private long frames;

  /** The last bad news, until a frame belies it. */
  private String news = "";

  ReturnService(
      ApplicationIdentifierEnum service,
      CommonEncDec codec,
      SleSettings settings,
      SleSettings.Instance instance,
      SlePasswords.Source passwords,
      Drops drops,
      Consumer<byte[]> sink)
      throws IOException {
    super(service, codec, settings, instance, passwords);
    this.drops = drops;
    this.sink = sink;
  }

  void frame(byte[] frame, boolean erred) {
    frames++;
    news = "";
    if (erred) {
      drops.add(now, 1, "frame", "came marked as erred by the SLE provider", "");
    } else {
      sink.accept(frame);
    }
  }

  /** Takes a SYNC-NOTIFY, of whose four kinds one is not null. */
  void notified(
      @Nullable BerType lossOfSync,
      @Nullable BerInteger production,
      @Nullable BerNull backlog,
      @Nullable BerNull endOfData)
      throws IOException {
    if (lossOfSync != null) {
      news = "; the station has lost frame synchronization";
    } else if (production != null) {
      news = PRODUCTION.get(Math.max(0, Math.min(production.intValue(), PRODUCTION.size() - 1)));
    } else if (backlog != null) {
      drops.add(
          now,
          1,
          "time",
          "the SLE provider discarded frames that it could not deliver in time",
          "");
    } else if (endOfData != null) {
      stop("the provider reported the end of its data");
    }
  }

  @Override
  String progress() {
    return Words.count(frames, "frame") + " delivered" + news;
  }
}
