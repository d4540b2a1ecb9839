package org.attestry.formats.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.attestry.formats.codec.Members;
import org.attestry.formats.format.Inquiry;
import org.attestry.formats.source.DocumentSource;
import org.attestry.formats.verify.AnyVerifier;
import org.attestry.formats.verify.Verdict;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.testing.Shared;

/** Stands in for the web, and notes what was asked of it. */
public final class Web implements DocumentSource {
  private final Map<String, byte[]> documents = new HashMap<>();
  private final List<String> asked = new ArrayList<>();

  /** With the contexts and documents that the public test credentials refer to. */
  public static Web ofCorpus() {
    var web = new Web();
    for (String folder : List.of("corpus/w3c/contexts/", "corpus/w3c/documents/")) {
      Shared.read(folder + "index.json")
          .asJsonObject()
          .forEach((url, file) -> web.with(url, Shared.text(folder + Members.text(file))));
    }
    return web;
  }

  public Web with(String address, byte[] document) {
    documents.put(address, document);
    return this;
  }

  public Web with(String address, String document) {
    return with(address, document.getBytes(UTF_8));
  }

  public Web with(String address, JsonObject document) {
    return with(address, Documents.bytes(document));
  }

  public List<String> asked() {
    return asked;
  }

  public Verdict verify(JsonValue input) {
    return verify(input, Samples.INQUIRY);
  }

  public Verdict verify(JsonValue input, Inquiry inquiry) {
    return new AnyVerifier(this, List.of()).verify(input, inquiry);
  }

  public Verdict verify(byte[] file) {
    return new AnyVerifier(this, List.of()).verify(file, Samples.INQUIRY);
  }

  /** The verdict's error, or "valid". */
  public String outcome(JsonValue input) {
    return outcome(input, Samples.INQUIRY);
  }

  public String outcome(JsonValue input, Inquiry inquiry) {
    return verify(input, inquiry).error().orElse("valid");
  }

  @Override
  public byte[] fetch(String address, Kind kind) {
    asked.add(address);
    return Optional.ofNullable(documents.get(address)).orElseThrow(() -> Failure.notFound("404"));
  }
}
