package org.downrange.pics.draft;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.downrange.model.pics.Item;
import org.downrange.model.pics.Proforma;
import org.downrange.pics.proforma.Proformas;
import org.downrange.pics.proforma.RequirementsList;

/**
 * A proforma made of a standard's tables. It is finished once every open status is settled.
 *
 * @param warnings what was read on an assumption or left out, each with its file and row
 */
public record ProformaDraft(Proforma proforma, List<OpenStatus> open, List<String> warnings) {
  public boolean isFinished() {
    return open.stream().allMatch(OpenStatus::isSettled);
  }

  public List<Item> items() {
    return StatusSettler.all(proforma, Item.class);
  }

  /** Checks the finished draft, and writes it. */
  public RequirementsList write(String title, String standard, Path file) throws IOException {
    proforma.setTitle(title);
    proforma.setStandard(standard.isBlank() ? null : standard);
    RequirementsList list = Proformas.compile(proforma, file.toString());
    Proformas.FORMAT.write(proforma, file);
    return list;
  }
}
