package org.downrange.ui.transfers;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.downrange.station.FileOperation;
import org.downrange.station.ListedFile;
import org.downrange.ui.Session;
import org.jspecify.annotations.Nullable;

/** This station's filestore. */
final class LocalSide implements FileSide {
  @Override
  public CompletableFuture<List<ListedFile>> list(String directory) {
    return FileSide.inBackground(() -> Session.get().requireServices().files().list(directory));
  }

  @Override
  public CompletableFuture<?> execute(List<FileOperation> operations) {
    return FileSide.inBackground(
        () -> {
          for (FileOperation operation : operations) {
            Session.get().requireServices().files().execute(operation);
          }
          return operations;
        });
  }

  @Override
  public @Nullable String invitation() {
    return null;
  }

  @Override
  public String name() {
    return "this station";
  }
}
