package org.downrange.schedule.orbit;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.downrange.model.table.Cells;
import org.downrange.schedule.InputFile;
import org.downrange.schedule.Spacecraft;
import org.downrange.schedule.SpacecraftChoice;
import org.downrange.schedule.text.JsonText;
import org.downrange.schedule.text.XmlText;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/** The orbits in a file of TLEs, or of OMMs in JSON, XML, KVN or CSV. */
public record OrbitFile(String name, String format, List<Orbit> orbits, List<String> warnings) {
  public static boolean holdsOrbit(InputFile file) {
    return TwoLines.recognises(file)
        || Pattern.compile("(?i)mean[_ ]anomaly").matcher(file.text()).find();
  }

  public static OrbitFile read(Path path, @Nullable Charset encoding) throws IOException {
    List<String> warnings = new ArrayList<>();
    InputFile file = InputFile.read(path, encoding, warnings::add);
    String format;
    List<Orbit> orbits;
    if (JsonText.isJson(file)) {
      format = "OMM in JSON";
      orbits = orbits(file, MeanElementsMessages.json(file));
    } else if (XmlText.has(file, "omm")) {
      format = "OMM in XML";
      orbits = orbits(file, MeanElementsMessages.xml(file));
    } else if (file.hasLine("(ccsds_omm_vers|mean_anomaly)\\s*=")) {
      format = "OMM in KVN";
      orbits = orbits(file, MeanElementsMessages.kvn(file));
      if (!file.text().endsWith("\n")
          && file.text().substring(file.text().lastIndexOf('\n') + 1).matches("(?i)\\s*bstar.*")) {
        throw file.fault("it stops at BSTAR with no line break, and may be cut short");
      }
    } else if (TwoLines.recognises(file)) {
      format = "TLE";
      orbits = TwoLines.read(file);
    } else {
      format = "OMM in CSV";
      orbits = orbits(file, MeanElementsMessages.csv(file));
    }
    if (orbits.isEmpty()) {
      throw file.fault("it holds no whole TLE, and no OMM in JSON, XML, KVN or CSV");
    }
    return new OrbitFile(file.name(), format, orbits, warnings);
  }

  private static List<Orbit> orbits(InputFile file, List<Map<String, String>> messages)
      throws IOException {
    List<Orbit> orbits = new ArrayList<>();
    for (Map<String, String> message : messages) {
      try {
        orbits.add(MeanElementsMessages.orbit(message));
      } catch (IllegalArgumentException e) {
        throw file.fault(
            (messages.size() > 1 ? "orbit " + (orbits.size() + 1) + ": " : "") + Words.cause(e));
      }
    }
    return orbits;
  }

  /**
   * One spacecraft's orbit; of several, that whose epoch is nearest.
   *
   * @param wanted a name or a catalogue number, or empty for the only one
   */
  public Orbit choose(String wanted, Instant near) throws SpacecraftChoice {
    List<Orbit> meant =
        orbits.stream()
            .filter(
                each ->
                    wanted.isEmpty()
                        || Spacecraft.isMeant(each.spacecraft(), wanted)
                        || Spacecraft.isMeant(wanted, each.identity()))
            .toList();
    if (meant.isEmpty()) {
      throw SpacecraftChoice.lacking(
          name, wanted, Spacecraft.distinct(orbits.stream().map(Orbit::spacecraft)));
    } else if (Spacecraft.distinct(meant.stream().map(Orbit::identity)).size() > 1) {
      throw SpacecraftChoice.several(
          name, Spacecraft.distinct(meant.stream().map(Orbit::spacecraft)));
    }
    return Collections.min(
        meant, Comparator.comparing(each -> Duration.between(each.epoch(), near).abs()));
  }

  static double number(String text, String name) {
    if (!text.matches("[-+]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][-+]?\\d{1,3})?")) {
      throw new IllegalArgumentException(name + ": " + Cells.quoted(text) + " is not a number");
    }
    return Double.parseDouble(text.replace(',', '.'));
  }

  static void requireSgp4Type(String type) {
    if (!type.matches("([0-3](\\.0*)?)?")) {
      throw new IllegalArgumentException(
          "ephemeris type "
              + Cells.quoted(type)
              + " is not SGP4's; type 4 is SGP4-XP, which Downrange cannot propagate");
    }
  }
}
