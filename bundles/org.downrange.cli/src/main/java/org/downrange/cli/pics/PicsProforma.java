package org.downrange.cli.pics;

import com.google.gson.JsonObject;
import java.io.Console;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.downrange.cli.job.Job;
import org.downrange.cli.job.Report;
import org.downrange.model.io.AtomicFile;
import org.downrange.model.io.XmlFormat;
import org.downrange.model.table.TextFile;
import org.downrange.pics.draft.OpenStatus;
import org.downrange.pics.draft.ProformaDraft;
import org.downrange.pics.draft.RequirementsTables;
import org.downrange.pics.proforma.Proformas;
import org.downrange.pics.proforma.RequirementsList;
import org.downrange.remote.JsonLines;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code pics proforma}. */
@Command(
    name = "proforma",
    description = "Make a proforma of a standard's table, or copy a shipped one to extend it.",
    footer = {
      "  downrange pics proforma --from annex-a.docx --condition C2=SLP-4 link.proforma",
      "  downrange pics proforma scps-tp ours.proforma"
    })
final class PicsProforma extends Job {
  @Option(
      names = "--from",
      paramLabel = "TABLE",
      description =
          "A CSV, XLSX, Word, Markdown or text file with the columns Item, Description and Status; or - for standard input.")
  @Nullable Path table;

  @Option(
      names = "--condition",
      paramLabel = "C1=ITEM",
      description =
          "Settle a condition that is prose: name its item, give its whole status (C1=a:M;O), or make it a question (C1=ask).")
  Map<String, String> answers = new LinkedHashMap<>();

  @Option(
      names = "--title",
      paramLabel = "TEXT",
      description = "The protocol's name. The default is the name of OUT.proforma.")
  String title = "";

  @Option(
      names = "--standard",
      paramLabel = "TEXT",
      description = "The standard's number, which exports cite.")
  String standard = "";

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The code page of a text file that is not Unicode, such as windows-1251.")
  @Nullable Charset encoding;

  @Option(names = "--force", description = "Replace OUT.proforma if it exists.")
  boolean force;

  @Parameters(
      arity = "1..2",
      paramLabel = "[NAME] OUT.proforma",
      hideParamSyntax = true,
      description = "Without --from, scps-tp, cfdp or cat-tp; then the file to write.")
  List<String> words = new ArrayList<>();

  @Override
  protected boolean run(Report report) throws IOException {
    if (words.size() != (table == null ? 2 : 1)) {
      throw new IllegalArgumentException(
          "give either --from TABLE or a shipped proforma's name, and then OUT.proforma");
    }
    Path file = Path.of(words.get(words.size() - 1));
    PicsTarget.refuseToReplace(file, force);
    if (table != null) {
      return convert(read(table, report), file, report);
    }
    if (!answers.isEmpty() || !(title + standard).isEmpty() || encoding != null) {
      throw new IllegalArgumentException(
          "--condition, --title, --standard and --encoding need --from");
    }
    AtomicFile.write(file, Proformas.shipped(words.get(0)));
    return PicsCommand.wrote(report, file, "");
  }

  private RequirementsTables read(Path source, Report report) throws IOException {
    if (!source.toString().equals("-")) {
      return RequirementsTables.read(source, encoding);
    }
    byte[] octets = System.in.readNBytes(XmlFormat.MAX_OCTETS + 1);
    if (octets.length > XmlFormat.MAX_OCTETS) {
      throw new IOException("standard input is larger than 16 MiB");
    }
    return RequirementsTables.pasted(
        TextFile.decode(
            octets,
            encoding,
            "standard input",
            warning -> PicsCommand.warn(report, json, warning)));
  }

  private boolean convert(RequirementsTables tables, Path file, Report report) throws IOException {
    ProformaDraft draft = tables.draft(answers, null);
    draft.warnings().forEach(warning -> PicsCommand.warn(report, json, warning));
    checkAnswers(draft);
    draft = askAtTheTerminal(tables, draft, report);
    List<OpenStatus> left = draft.open().stream().filter(open -> !open.isSettled()).toList();
    for (OpenStatus open : left) {
      JsonObject event = JsonLines.event("question");
      event.addProperty("name", open.name());
      event.addProperty("wording", open.wording());
      event.addProperty("message", open.place() + ": " + open.question());
      report.print(event, open.place() + ": " + open.question());
    }
    if (!left.isEmpty()) {
      OpenStatus first = left.get(0);
      String option = "--condition " + first.name();
      throw new IOException(
          "nothing was written; settle "
              + left.stream().map(OpenStatus::name).collect(Collectors.joining(", "))
              + (first.prose().isEmpty()
                  ? ", as with " + option + "=STATUS"
                  : ", as with " + option + "=ITEM, or " + option + "=ask if no item says so"));
    }
    String name =
        title.isBlank()
            ? String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "")
            : title;
    RequirementsList list = draft.write(name, standard, file);
    return PicsCommand.wrote(
        report,
        file,
        ", with "
            + Words.count(list.items().size(), "item")
            + " in "
            + Words.count(list.sections().size(), "section"));
  }

  private void checkAnswers(ProformaDraft draft) {
    for (String name : answers.keySet()) {
      OpenStatus open =
          draft.open().stream()
              .filter(
                  each ->
                      (name.equals(each.name()) || name.endsWith("/" + each.name()))
                          && (each.isSettled() || !each.mistake().isEmpty()))
              .findFirst()
              .orElseThrow(
                  () ->
                      new IllegalArgumentException(
                          "--condition "
                              + name
                              + "="
                              + answers.get(name)
                              + " settles nothing; "
                              + (draft.open().isEmpty()
                                  ? "every status is clear"
                                  : "those to settle are "
                                      + draft.open().stream()
                                          .map(OpenStatus::name)
                                          .collect(Collectors.joining(", ")))));
      if (!open.mistake().isEmpty()) {
        throw new IllegalArgumentException("--condition " + name + ": " + open.mistake());
      }
    }
  }

  private ProformaDraft askAtTheTerminal(
      RequirementsTables tables, ProformaDraft start, Report report) throws IOException {
    Console console = json ? null : System.console();
    ProformaDraft draft = start;
    while (console != null && !draft.isFinished()) {
      OpenStatus open =
          draft.open().stream().filter(each -> !each.isSettled()).findFirst().orElseThrow();
      report.say(
          open.mistake().isEmpty() ? open.question() : "That will not do: " + open.mistake());
      String answer =
          console.readLine(
              "%s (Enter alone gives up): ",
              open.prose().isEmpty() ? "Status" : "Item, whole status, or ask");
      if (answer == null || answer.isBlank()) {
        break;
      }
      answers.put(open.name(), answer);
      draft = tables.draft(answers, null);
    }
    return draft;
  }
}
