package org.downrange.schedule.format;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.downrange.schedule.Assumptions;
import org.downrange.schedule.InputFile;
import org.downrange.schedule.ScheduleBuilder;
import org.downrange.schedule.ScheduleFormat;
import org.downrange.schedule.ScheduledPass;
import org.downrange.schedule.Spacecraft;
import org.downrange.schedule.SpacecraftChoice;
import org.downrange.schedule.Way;

/** ION's contact plans. Each contact is a pass in one direction. */
public final class IonFormat implements ScheduleFormat {
  @Override
  public boolean read(InputFile file, ScheduleBuilder schedule) throws IOException {
    if (!file.hasLine("a[ \\t]+contact[ \\t]+[-+\\d]")) {
      return false;
    }
    schedule.format("ION contact plan");
    IonPlan plan = new IonPlan(file, schedule);
    if (plan.contacts.isEmpty()) {
      return true;
    }
    String spacecraft = spacecraft(file, plan, schedule.assumed());
    schedule.spacecraftIsChosen();
    // The plan of a node on the ground has the spacecraft's contacts with other nodes too.
    boolean ownIsGround =
        !plan.ownNode.equals(spacecraft)
            && plan.contacts.stream().anyMatch(each -> joins(each, spacecraft, plan.ownNode));
    for (IonPlan.Entry contact : plan.contacts) {
      boolean up = contact.to().equals(spacecraft);
      String ground = up ? contact.from() : contact.to();
      if (!joins(contact, spacecraft, ownIsGround ? plan.ownNode : ground)) {
        schedule.leaveOut("between other nodes");
      } else if (contact.amount() == 0) {
        schedule.leaveOut("with no rate", spacecraft, contact.start(), contact.end());
      } else {
        Duration lightTime = plan.lightTime(contact);
        if (up && lightTime != null && lightTime.toSeconds() > 5) {
          schedule.warn(
              "its times are taken as those at the spacecraft, so each uplink opens here one light time earlier");
        }
        schedule.row(
            contact.place(),
            () ->
                schedule.add(
                    new ScheduledPass(
                        contact.place(),
                        spacecraft,
                        up ? Way.UP : Way.DOWN,
                        contact.start(),
                        contact.end(),
                        contact.amount() * 8,
                        lightTime,
                        "",
                        "node " + ground,
                        null)));
      }
    }
    return true;
  }

  private static boolean joins(IonPlan.Entry entry, String one, String other) {
    return (entry.from().equals(one) && entry.to().equals(other))
        || (entry.from().equals(other) && entry.to().equals(one));
  }

  /**
   * The node that the operator names, or that has the peer's number, or the own node's only
   * neighbour.
   */
  private static String spacecraft(InputFile file, IonPlan plan, Assumptions assumed)
      throws SpacecraftChoice {
    List<String> nodes =
        plan.contacts.stream()
            .flatMap(each -> Stream.of(each.from(), each.to()))
            .distinct()
            .toList();
    if (!assumed.spacecraft().isEmpty()) {
      String wanted = Spacecraft.key(assumed.spacecraft());
      if (!nodes.contains(wanted)) {
        throw SpacecraftChoice.lacking(file.name(), wanted, nodes);
      }
      return wanted;
    }
    List<String> neighbours =
        plan.contacts.stream()
            .filter(each -> each.from().equals(plan.ownNode) || each.to().equals(plan.ownNode))
            .map(each -> each.from().equals(plan.ownNode) ? each.to() : each.from())
            .distinct()
            .toList();
    List<String> others = neighbours.isEmpty() ? nodes : neighbours;
    Optional<String> known = assumed.peerNames().stream().filter(nodes::contains).findFirst();
    if (known.isEmpty() && others.size() != 1) {
      throw new SpacecraftChoice(
          file.name(), "it does not say which of these nodes is the spacecraft:", others);
    }
    return known.orElse(others.get(0));
  }
}
