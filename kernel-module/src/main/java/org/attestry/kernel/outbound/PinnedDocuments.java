package org.attestry.kernel.outbound;

import jakarta.json.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.StrictJson;
import org.attestry.kernel.settings.StartupRefusal;
import org.attestry.kernel.settings.StartupReport;

/** The operator's files that stand in for URLs and DIDs. A file is read when it is needed. */
final class PinnedDocuments {
  private final Map<String, Path> files = new HashMap<>();

  /** Where two folders name one address, the first counts. */
  PinnedDocuments(List<Path> folders) {
    for (Path folder : folders) {
      index(folder)
          .forEach(
              (address, name) -> {
                Path file = folder.resolve(Documents.findText(name).orElse(""));
                if (!Files.isRegularFile(file)) {
                  throw refusal(folder, "its entry " + Documents.quote(address) + " names no file");
                }
                files.putIfAbsent(address, file);
              });
    }
  }

  Optional<byte[]> at(String address) throws CallFailed {
    Path file = files.getOrDefault(address, files.get(address.split("#", 2)[0]));
    try {
      return file == null ? Optional.empty() : Optional.of(Files.readAllBytes(file));
    } catch (IOException e) {
      throw CallFailed.lasting("the file that is pinned for it cannot be read");
    }
  }

  private static JsonObject index(Path folder) {
    try {
      return Documents.findObject(StrictJson.read(Files.readAllBytes(folder.resolve("index.json"))))
          .orElseThrow(() -> Failure.invalid("expected an object that maps addresses to files"));
    } catch (IOException | Failure e) {
      throw refusal(folder, e.getMessage() == null ? "it cannot be read" : e.getMessage());
    }
  }

  private static StartupRefusal refusal(Path folder, String why) {
    return StartupReport.refused(
        new StartupRefusal(
            "ATTESTRY_PINNED_DOCUMENTS: the index.json in "
                + folder
                + " is unusable: "
                + why
                + "."));
  }
}
