package org.downrange.ui.transfers.passes;

import java.util.Optional;
import org.downrange.station.pass.TimerAdvice;
import org.downrange.station.rehearsal.Forecast;
import org.downrange.ui.Icon;
import org.downrange.ui.Session;
import org.downrange.ui.widgets.Busy;
import org.downrange.ui.widgets.Texts;
import org.downrange.ui.widgets.Ticker;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.ui.part.ViewPart;
import org.jspecify.annotations.Nullable;

/** The passes and the queue against time, under the forecast in words. */
public final class TimelineView extends ViewPart {
  static final String ID = "org.downrange.ui.transfers.timeline";

  private @Nullable Timeline timeline;

  @Override
  public void createPartControl(Composite parent) {
    GridLayoutFactory.fillDefaults().margins(8, 6).spacing(0, 4).applyTo(parent);
    Composite warning = new Composite(parent, SWT.NONE);
    GridDataFactory.fillDefaults().grab(true, false).exclude(true).applyTo(warning);
    GridLayoutFactory.fillDefaults().numColumns(3).applyTo(warning);
    warning.setVisible(false);
    new Label(warning, SWT.NONE).setImage(Icon.WARNING.image());
    Label advice = Texts.wrapped(warning, "");
    Texts.button(warning, "Fit the Timers", TimelineView::fitTimers);
    Label summary = Texts.wrapped(parent, "");
    Timeline lanes = new Timeline(parent);
    timeline = lanes;
    GridDataFactory.fillDefaults().grab(true, true).applyTo(lanes.control());
    Ticker.whileVisible(
        parent,
        () -> {
          Optional<TimerAdvice> first = Forecasts.advice().stream().findFirst();
          Texts.reveal(warning, first.isPresent());
          Texts.set(advice, first.map(each -> each.problem() + " " + each.remedy()).orElse(""));
          Forecast forecast = Forecasts.latest();
          Texts.set(
              summary,
              Forecasts.problem().isEmpty()
                  ? "Forecast: "
                      + forecast.summary()
                      + " "
                      + String.join(" ", forecast.assumptions())
                  : Forecasts.problem());
          Session.get()
              .services()
              .ifPresent(station -> lanes.show(station.links().status(), forecast));
        });
  }

  private static void fitTimers() {
    Forecasts.advice().stream()
        .findFirst()
        .ifPresent(
            advice -> {
              if (Busy.run("Fit the Timers", () -> Session.get().edit(advice::applyTo))) {
                Busy.announce("The MIB has the new timers.");
              }
            });
  }

  @Override
  public void setFocus() {
    if (timeline != null) {
      timeline.control().setFocus();
    }
  }
}
