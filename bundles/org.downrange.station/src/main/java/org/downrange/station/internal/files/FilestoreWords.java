package org.downrange.station.internal.files;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.downrange.cfdp.pdu.Tlv;
import org.downrange.station.FileOperation;

/** Filestore responses in the words of table 5-18. */
public final class FilestoreWords {
  private FilestoreWords() {}

  /** The first request that did not succeed, and why. */
  public static Optional<String> firstRefusal(List<Tlv.FilestoreResponse> responses) {
    return responses.stream()
        .filter(each -> each.status() != Tlv.FilestoreResponse.SUCCESSFUL)
        .findFirst()
        .map(each -> operation(each.request()) + ": " + status(each));
  }

  /** The first request that has no response, which a peer may simply have ignored (4.1.9.4). */
  public static Optional<String> firstUnconfirmed(
      List<Tlv.FilestoreRequest> requests, List<Tlv.FilestoreResponse> responses) {
    List<FileOperation> answered =
        new ArrayList<>(responses.stream().map(each -> operation(each.request())).toList());
    for (Tlv.FilestoreRequest request : requests) {
      if (!answered.remove(operation(request))) {
        return Optional.of(
            "the request to "
                + operation(request)
                + " is not confirmed: no filestore response came");
      }
    }
    return Optional.empty();
  }

  public static FileOperation operation(Tlv.FilestoreRequest request) {
    return new FileOperation(
        FileOperation.Action.valueOf(request.action().name()),
        request.firstName(),
        request.secondName());
  }

  public static String status(Tlv.FilestoreResponse response) {
    List<String> failures =
        switch (response.request().action()) {
          case CREATE_FILE -> List.of("create not allowed");
          case CREATE_DIRECTORY -> List.of("the directory cannot be created");
          case DELETE_FILE, DENY_FILE -> List.of("the file does not exist", "delete not allowed");
          case REMOVE_DIRECTORY, DENY_DIRECTORY ->
              List.of("the directory does not exist", "delete not allowed");
          case RENAME_FILE ->
              List.of(
                  "the old name does not exist",
                  "the new name already exists",
                  "rename not allowed");
          case APPEND_FILE ->
              List.of("file 1 does not exist", "file 2 does not exist", "append not allowed");
          case REPLACE_FILE ->
              List.of("file 1 does not exist", "file 2 does not exist", "replace not allowed");
        };
    int code = response.status();
    String words =
        switch (code) {
          case Tlv.FilestoreResponse.SUCCESSFUL -> "successful";
          case Tlv.FilestoreResponse.NOT_PERFORMED -> "not performed";
          default -> code <= failures.size() ? failures.get(code - 1) : "status " + code;
        };
    return response.message().isEmpty() ? words : words + " (" + response.message() + ")";
  }
}
