package org.downrange.ui.inspector;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import org.downrange.capture.Timeline;
import org.downrange.capture.dissect.Conversation;
import org.downrange.capture.dissect.Dissectors;
import org.downrange.capture.dissect.Packet;
import org.downrange.capture.dissect.Step;
import org.downrange.capture.filter.Filter;
import org.downrange.capture.frame.FrameSource;
import org.downrange.capture.framing.Framing;
import org.downrange.ui.Session;
import org.downrange.ui.widgets.Busy;
import org.downrange.ui.widgets.Ticker;
import org.eclipse.core.runtime.ILog;
import org.eclipse.swt.widgets.Control;
import org.jspecify.annotations.Nullable;

/**
 * What the views of the Analysis perspective share: the capture, the filter and the selected
 * packet. For the UI thread.
 */
public final class Inspector {
  private static final long NEWS_NANOS = 10_000_000_000L;
  private static @Nullable Inspector instance;

  private final List<Runnable> views = new CopyOnWriteArrayList<>();
  private final Recorder recorder = new Recorder();
  private Dissectors dissectors = Dissectors.installed();
  private List<String> choices = List.of();
  private Inspection inspection =
      new Inspection(Source.links(), Session.get().traffic().watch(), dissectors, Filter.ALL);
  private final WarmUp warmUp = new WarmUp(dissectors);
  private final Set<Control> cold = new HashSet<>();
  private @Nullable Source refused;
  private long selected = -1;
  private boolean following = true;
  private boolean chosen;

  /** Whether the selected packet has yet to be read, so that its conversation is not known. */
  private boolean awaited;

  private String news = "";
  private long newsUntil;

  private Inspector() {}

  public static Inspector get() {
    if (instance == null) {
      instance = new Inspector();
    }
    return instance;
  }

  /** Refreshes a view on each change and each tick, while its control can be seen. */
  public void watch(Control control, Runnable refresh) {
    Runnable view =
        () -> {
          if (control.isVisible()) {
            refresh.run();
          }
        };
    views.add(view);
    cold.add(control);
    control.addDisposeListener(event -> views.remove(view));
    Ticker.whileVisible(
        control,
        () -> {
          chooseConversation();
          inspection.poke();
          warmUp.specimen().ifPresent(specimen -> warmUp(control, view, specimen));
          view.run();
        });
  }

  private void warmUp(Control control, Runnable view, Inspection specimen) {
    Inspection real = inspection;
    if (control.isVisible()
        && cold.remove(control)
        && real.isLive()
        && real.capture().last() == 0
        && filter().text().isEmpty()) {
      inspection = specimen;
      try {
        view.run();
        // A second refresh compares rows, which the first had none to compare with.
        view.run();
        WarmUp.paintUnseen(control);
      } finally {
        inspection = real;
      }
    }
  }

  /** Has the views show a change at once. */
  public void changed() {
    inspection.poke();
    views.forEach(Runnable::run);
  }

  /** Says what a command did, below the packet list. */
  public void announce(String words) {
    news = words;
    newsUntil = System.nanoTime() + NEWS_NANOS;
  }

  /** What was announced lately, or nothing. */
  public String news() {
    return System.nanoTime() - newsUntil < 0 ? news : "";
  }

  /** Until the user picks one, the graphs show what the filter names, or else the likeliest. */
  private void chooseConversation() {
    if (awaited && inspection.packet(selected).isPresent()) {
      select(selected);
    }
    if (!chosen || inspection.conversation().isEmpty()) {
      List<Conversation.Summary> all = inspection.overview().conversations();
      Comparator<Conversation.Summary> named =
          Comparator.comparing(each -> each.description().filter().equals(filter().text()));
      all.stream()
          .max(named.thenComparingLong(each -> inspection.isLive() ? each.id() : each.packets()))
          .ifPresent(best -> inspection.follow(best.id()));
    }
  }

  /** Shows other packets. If they cannot be opened it says why, and changes nothing. */
  public boolean open(Source source) {
    // What was said of one recording's framing is not true of the next.
    return open(
        source, source.equals(inspection.source()) ? dissectors : dissectors.framed(Framing.OPEN));
  }

  /** What {@link #frameAs} would open: the files that were just refused, or else what is shown. */
  public Source toFrame() {
    return refused == null ? inspection.source() : refused;
  }

  /**
   * Reads the packets again with this framing. If they cannot have it, it says so and changes
   * nothing.
   */
  public boolean frameAs(Framing framing) {
    return open(toFrame(), dissectors.framed(framing));
  }

  /** Has {@link #toFrame} be what is shown again. */
  public void forgetRefused() {
    refused = null;
  }

  private boolean open(Source source, Dissectors by) {
    AtomicReference<@Nullable FrameSource> frames = new AtomicReference<>();
    if (!Busy.run("Open a Capture", () -> frames.set(source.opener().open(by)))) {
      refused =
          source.equals(inspection.source())
                  || !source.files().stream().allMatch(Files::isRegularFile)
              ? null
              : source;
      return false;
    }
    refused = null;
    dissectors = by;
    Inspection before = inspection;
    inspection =
        new Inspection(
            source,
            requireNonNull(frames.get()),
            dissectors,
            source.equals(before.source()) ? filter() : Filter.ALL);
    following = inspection.isLive();
    selected = following ? -1 : 1;
    awaited = false;
    chosen = false;
    try {
      before.close();
    } catch (IOException e) {
      ILog.get().warn("A capture could not be closed", e);
    }
    changed();
    return true;
  }

  /** Decodes the packets again with these choices, such as {@code udp.port==47002,cfdp}. */
  public void decodeAs(List<String> next) {
    dissectors = Dissectors.installed().decodeAs(next).framed(dissectors.framing());
    choices = next;
    open(inspection.source());
  }

  public List<String> choices() {
    return choices;
  }

  public Dissectors dissectors() {
    return dissectors;
  }

  public Inspection inspection() {
    return inspection;
  }

  public Recorder recorder() {
    return recorder;
  }

  public Filter filter() {
    return inspection.matches().filter();
  }

  /** Lists the packets that pass. Throws a {@link FilterException} for text that is no filter. */
  public void filter(String text) {
    inspection.filter(Filter.parse(text, dissectors.vocabulary()));
    chosen &=
        inspection.overview().conversations().stream()
            .noneMatch(each -> each.description().filter().equals(text));
    changed();
  }

  /** The selected packet's number, or -1. */
  public long selected() {
    return selected;
  }

  /** Selects a packet and its conversation, and holds the list still. */
  public void select(long number) {
    selected = number;
    following = false;
    awaited = inspection.packet(number).isEmpty();
    List<Step> steps = inspection.packet(number).map(Packet::steps).orElse(List.of());
    int shown = inspection.timeline().map(Timeline::conversation).orElse(-1);
    chosen |= !steps.isEmpty();
    if (!steps.isEmpty() && steps.stream().noneMatch(step -> step.conversation() == shown)) {
      inspection.follow(steps.get(0).conversation());
    }
    changed();
  }

  /** Selects a packet from outside the list, clearing a filter that hides it. */
  public void reveal(long number) {
    if (!filter().text().isEmpty() && !inspection.matches().numbers().contains(number)) {
      announce("Cleared the filter " + filter().text() + ", which hid packet " + number + ".");
      inspection.filter(Filter.ALL);
    }
    select(number);
  }

  public void choose(Conversation.Summary conversation) {
    chosen = true;
    if (inspection.follow(conversation.id())) {
      changed();
    }
  }

  /** Whether the list keeps the newest live packet in sight. */
  public boolean isFollowing() {
    return following && inspection.isLive();
  }

  public void follow(boolean newest) {
    following = newest;
    changed();
  }
}
