package org.downrange.schedule.format;

import java.io.IOException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.downrange.schedule.DateOrder;
import org.downrange.schedule.InputFile;
import org.downrange.schedule.Moments;
import org.downrange.schedule.ScheduleBuilder;
import org.downrange.schedule.ScheduleFormat;
import org.downrange.schedule.ScheduledPass;
import org.downrange.schedule.Way;
import org.downrange.schedule.table.Statuses;
import org.downrange.schedule.text.XmlText;
import org.w3c.dom.Element;

/** The Simple Schedule Format of CCSDS 902.1. */
public final class SimpleScheduleFormat implements ScheduleFormat {
  @Override
  public boolean read(InputFile file, ScheduleBuilder schedule) throws IOException {
    if (!XmlText.has(file, "(simpleSchedule|scheduledPackage)")) {
      return false;
    }
    schedule.format("CCSDS Simple Schedule");
    schedule.markEnd();
    Element root = XmlText.read(file);
    for (Element header : XmlText.all(root, "simpleScheduleHeader")) {
      String status = XmlText.value(header, "status");
      if (!status.isEmpty() && !status.equalsIgnoreCase("operational")) {
        schedule.warn("its status is " + status + ", and not OPERATIONAL");
      }
    }
    int number = 0;
    for (Element each : XmlText.all(root, "scheduledPackage")) {
      for (Element activity : XmlText.all(each, "scheduledActivity")) {
        String place = file.name() + ": activity " + ++number;
        schedule.row(place, () -> activity(place, XmlText.value(each, "user"), activity, schedule));
      }
    }
    return true;
  }

  private static void activity(
      String place, String user, Element activity, ScheduleBuilder schedule) {
    Optional<String> off =
        Statuses.reasonToLeaveOut(XmlText.value(activity, "activityStatus"), schedule);
    List<String> services =
        XmlText.all(activity, "serviceInfo").stream()
            .map(info -> XmlText.value(info, "serviceType").toUpperCase(Locale.ROOT))
            .toList();
    boolean up = services.contains("TELECOMMAND");
    boolean down = services.contains("TELEMETRY");
    boolean undecided = services.stream().allMatch(service -> service.matches("|TBD|RESERVED"));
    if (off.isEmpty() && !up && !down && !undecided) {
      off = Optional.of("with neither telemetry nor telecommand");
    }
    if (off.isPresent() && XmlText.value(activity, "beginningOfTrack").isEmpty()) {
      schedule.leaveOut(off.get());
      return;
    }
    Instant start = time(activity, "beginningOfTrack", schedule);
    Instant end = time(activity, "endOfTrack", schedule);
    if (off.isPresent()) {
      schedule.leaveOut(off.get(), user, start, end);
      return;
    } else if (undecided) {
      schedule.warnAt(place, "it names no service, and is taken to go both ways");
    }
    schedule.add(
        new ScheduledPass(
            place,
            user,
            up == down ? Way.BOTH : up ? Way.UP : Way.DOWN,
            start,
            end,
            0,
            null,
            XmlText.value(activity, "scheduledActivityId"),
            XmlText.value(activity, "siteRef"),
            null));
  }

  private static Instant time(Element activity, String name, ScheduleBuilder schedule) {
    String text = XmlText.value(activity, name);
    if (text.isEmpty()) {
      throw new IllegalArgumentException(name + " is missing");
    }
    ZonedDateTime time = Moments.parse(text, () -> ZoneOffset.UTC, DateOrder.UNKNOWN);
    schedule.zone(time.getZone(), "as the format has it");
    return time.toInstant();
  }
}
