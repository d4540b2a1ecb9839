package org.attestry.server.open;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.attestry.identity.project.Projects;
import org.attestry.issuance.credential.CredentialId;
import org.attestry.issuance.credential.Credentials;
import org.attestry.issuance.verify.Check;
import org.attestry.issuance.verify.Verdict;
import org.attestry.issuance.verify.Verifier;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.StrictJson;
import org.attestry.kernel.json.Words;
import org.attestry.server.page.Here;
import org.attestry.server.page.Show;
import org.attestry.types.catalogue.CredentialType;
import org.attestry.types.envelope.Envelope;
import org.jspecify.annotations.Nullable;

/** Checks a credential that is pasted or uploaded. */
@Named
@RequestScoped
public class VerifyPage {
  private Optional<Result> result = Optional.empty();
  private String problem = "";

  private final Verifier verifier;
  private final Credentials credentials;
  private final Projects projects;
  private final Here here;

  @Inject
  VerifyPage(Verifier verifier, Credentials credentials, Projects projects, Here here) {
    this.verifier = verifier;
    this.credentials = credentials;
    this.projects = projects;
    this.here = here;
  }

  /**
   * What was found.
   *
   * @param project the name of the project that issued it, if this server did
   */
  public record Result(JsonObject credential, Verdict verdict, Optional<String> project) {
    public List<Show.Line> checks() {
      return List.of(
          line("Signature", verdict.proof()),
          line("Fits its type", verdict.schema()),
          line("Dates", verdict.dates()),
          line("Not revoked", verdict.status()));
    }

    public List<String> holder() {
      return Documents.findText(credential, Envelope.SUBJECT, "id")
          .filter(id -> !CredentialType.isThing(id))
          .stream()
          .toList();
    }

    private static Show.Line line(String label, Check check) {
      return new Show.Line(label, Words.of(check.outcome()));
    }

    public boolean signed() {
      return verdict.proof().error().isEmpty();
    }

    public String type() {
      return Documents.findItems(credential, "type").stream()
          .flatMap(name -> Documents.findText(name).stream())
          .filter(name -> !name.equals("VerifiableCredential"))
          .findFirst()
          .orElse("Credential");
    }
  }

  public void check() throws IOException {
    if (!here.isPost()) {
      return;
    }
    try {
      Optional<InputStream> file = here.upload();
      byte[] given =
          file.isPresent()
              ? file.get().readNBytes(StrictJson.MAX_BYTES + 1)
              : here.text("credential").getBytes(UTF_8);
      String text = new String(given, UTF_8);
      if (Verifier.isToken(text)) {
        result =
            Optional.of(
                new Result(
                    JsonValue.EMPTY_JSON_OBJECT,
                    verifier.verify(projects.first(), text),
                    Optional.empty()));
        return;
      }
      JsonValue json = StrictJson.read(given);
      JsonObject credential =
          Stream.of("credential", "unencryptedCredential", "decryptedCredential")
              .flatMap(wrapper -> Documents.findObject(json, wrapper).stream())
              .findFirst()
              .or(() -> Documents.findObject(json))
              .orElseThrow(() -> Failure.invalid("expected a JSON object"));
      Verdict verdict = verifier.verify(projects.first(), credential);
      result =
          Optional.of(
              new Result(
                  credential,
                  verdict,
                  Documents.findText(credential, "id")
                      .filter(id -> verdict.issuedHere())
                      .flatMap(CredentialId::parse)
                      .flatMap(credentials::find)
                      .map(stored -> projects.get(stored.project()).name())));
    } catch (Failure unreadable) {
      problem = "This cannot be read as a credential: " + unreadable.getMessage();
    }
  }

  public @Nullable Result getResult() {
    return result.orElse(null);
  }

  public String getProblem() {
    return problem;
  }
}
