package org.attestry.server.open;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.attestry.certificates.pdf.Attachment;
import org.attestry.identity.project.Projects;
import org.attestry.issuance.credential.CredentialId;
import org.attestry.issuance.credential.Credentials;
import org.attestry.issuance.verify.Check;
import org.attestry.issuance.verify.Examiner;
import org.attestry.issuance.verify.Report;
import org.attestry.issuance.verify.Verdict;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.StrictJson;
import org.attestry.kernel.json.Words;
import org.attestry.server.page.Here;
import org.attestry.server.page.Show;
import org.attestry.types.catalogue.CredentialType;
import org.attestry.types.catalogue.Types;
import org.attestry.types.envelope.Envelope;
import org.attestry.wallets.key.IssuerNames;
import org.attestry.wallets.rendition.TypeMetadata;
import org.jspecify.annotations.Nullable;

/** Checks whatever a person pastes, chooses or drops. The first project is the one that asks. */
@Named
@RequestScoped
public class VerifyPage {
  /** The members in which the API's answers and requests carry a credential. */
  private static final List<String> WRAPPERS =
      List.of(
          "credential",
          "unencryptedCredential",
          "decryptedCredential",
          "verifiableCredential",
          "verifiablePresentation");

  /** The format of what our PDFs carry. Its proof covers every member as it is written. */
  private static final String RECORD_FORMAT = "EthereumEip712Signature2021";

  private List<Finding> findings = List.of();
  private String problem = "";
  private boolean fromPdf;
  private String titleOnRecord = "";

  private final Examiner examiner;
  private final Projects projects;
  private final Credentials credentials;
  private final Types types;
  private final IssuerNames names;
  private final Here here;

  @Inject
  VerifyPage(
      Examiner examiner,
      Projects projects,
      Credentials credentials,
      Types types,
      IssuerNames names,
      Here here) {
    this.examiner = examiner;
    this.projects = projects;
    this.credentials = credentials;
    this.types = types;
    this.names = names;
    this.here = here;
  }

  /**
   * What was found.
   *
   * @param credential its types and its proven claims
   * @param project the name of the project that signed it, if one on this server did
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
              ? file.get().readAllBytes()
              : here.text("credential").strip().getBytes(UTF_8);
      if (given.length == 0) {
        problem = "Choose a file, or paste a credential.";
        return;
      }
      fromPdf = Attachment.isPdf(given);
      byte[] credential = fromPdf ? Attachment.credentialIn(given) : given;
      Report report = examine(credential);
      if (fromPdf && report.verdict().issuedHere() && report.format().equals(RECORD_FORMAT)) {
        titleOnRecord = titleOnRecord(StrictJson.read(credential));
      }
      findings =
          Stream.concat(Stream.of(report), report.credentials().orElse(List.of()).stream())
              .map(one -> new Finding(one, resultOf(one)))
              .toList();
    } catch (Failure unreadable) {
      problem = "This cannot be read as a credential: " + unreadable.getMessage();
    }
  }

  /** The verdict on what was given, and then that on each credential in it. */
  public List<Finding> getFindings() {
    return findings;
  }

  public @Nullable Result getResult() {
    return findings.isEmpty() ? null : findings.get(0).result();
  }

  /** Whether the verdict is on a PDF's attachment, and so says nothing of what is printed. */
  public boolean isFromPdf() {
    return fromPdf;
  }

  /** A PDF's title is not in its credential. Empty text unless this server issued it. */
  public String getTitleOnRecord() {
    return titleOnRecord;
  }

  public String getProblem() {
    return problem;
  }

  private String titleOnRecord(JsonValue credential) {
    return Documents.findText(credential, "id")
        .flatMap(CredentialId::parse)
        .flatMap(credentials::snapshot)
        .map(stored -> credentials.templateOf(stored).name())
        .orElse("");
  }

  private Result resultOf(Report report) {
    return new Result(
        Documents.object()
            .add(
                "type",
                Documents.array(
                    report.types().stream().map(type -> titleOf(report, type)).toList()))
            .add(Envelope.SUBJECT, report.claims())
            .build(),
        report.verdict(),
        report.verdict().project().map(project -> projects.get(project).name()));
  }

  /** An SD-JWT names its type by a URL, which for our own types holds only an id. */
  private String titleOf(Report report, String type) {
    return TypeMetadata.typeAt(names, type)
        .filter(any -> report.verdict().issuedHere())
        .flatMap(types::find)
        .map(own -> own.definition().title())
        .orElse(type);
  }

  private Report examine(byte[] given) throws IOException {
    Examiner.Asker asker = Examiner.Asker.of(projects.first());
    // In any of JSON's encodings, a mark or a zero byte may come before the brace.
    if (!new String(given, ISO_8859_1).matches("(?s)[\\s\\x00\\xBB-\\xFF]*+(\\{.*)?")) {
      return examiner.examine(asker, new ByteArrayInputStream(given));
    }
    JsonValue json = StrictJson.read(given);
    return examiner.examine(
        asker,
        WRAPPERS.stream()
            .filter(any -> Documents.find(json, "@context").isEmpty())
            .flatMap(wrapper -> Documents.find(json, wrapper).stream())
            .findFirst()
            .orElse(json));
  }
}
