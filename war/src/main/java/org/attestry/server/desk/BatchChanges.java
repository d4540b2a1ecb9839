package org.attestry.server.desk;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.attestry.identity.holder.Contact;
import org.attestry.identity.holder.Holder;
import org.attestry.issuance.batch.CorrectionRows;
import org.attestry.issuance.credential.Credentials;
import org.attestry.issuance.credential.StoredCredential;
import org.attestry.issuance.desk.Corrections;
import org.attestry.issuance.issue.IssueRequest;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.server.admin.BulkPage;
import org.attestry.server.page.Once;
import org.attestry.server.page.Show;
import org.attestry.server.page.Visitor;
import org.attestry.types.envelope.Envelope;

/** What the rows of a table of corrections would change, for its preview. */
@Named
@RequestScoped
public class BatchChanges {
  private static final int SHOWN = 50;

  private final Supplier<List<Changed>> rows = Once.of(this::compare);
  private final BulkPage page;
  private final CorrectionRows corrections;
  private final Credentials credentials;
  private final Visitor visitor;
  private final Show show;

  @Inject
  BatchChanges(
      BulkPage page,
      CorrectionRows corrections,
      Credentials credentials,
      Visitor visitor,
      Show show) {
    this.page = page;
    this.corrections = corrections;
    this.credentials = credentials;
    this.visitor = visitor;
    this.show = show;
  }

  /** A row, and the name that its credential bears now. */
  public record Changed(long number, String holder, List<Difference> differences) {}

  /** Either side may be empty. */
  public record Difference(String label, String before, String after) {}

  public List<Changed> getRows() {
    return page.getPreview() == null ? List.of() : rows.get();
  }

  private List<Changed> compare() {
    return Stream.ofNullable(page.getPreview())
        .flatMap(preview -> preview.rows().stream())
        .filter(row -> row.faults().isEmpty())
        .flatMap(this::compare)
        .limit(SHOWN)
        .toList();
  }

  /** A row that is refused is among the preview's faults. */
  private Stream<Changed> compare(org.attestry.issuance.table.Row row) {
    Corrections.Draft draft;
    try {
      draft = corrections.read(page.getTemplate(), row.request());
    } catch (Failure refused) {
      return Stream.empty();
    }
    StoredCredential old = draft.old();
    IssueRequest next = draft.request();
    Holder holder = credentials.detailsOf(old).orElseThrow().holder();
    Map<String, String> before =
        lines(
            holder,
            credentials.disclose(visitor.reader(), old).orElse(JsonValue.EMPTY_JSON_OBJECT),
            old.validFrom(),
            old.expiresAt());
    Map<String, String> after =
        lines(
            next.details().holder(),
            Documents.object().add(Envelope.SUBJECT, next.subject()).build(),
            next.validFrom().orElse(old.validFrom()),
            next.expiresAt());
    return Stream.of(
        new Changed(
            row.number(),
            credentials.holderNameOf(old).orElse(addressOf(holder)),
            after.entrySet().stream()
                .map(
                    line ->
                        new Difference(
                            line.getKey(), before.getOrDefault(line.getKey(), ""), line.getValue()))
                .filter(difference -> !difference.before().equals(difference.after()))
                .toList()));
  }

  private Map<String, String> lines(
      Holder holder, JsonObject credential, Instant from, Optional<Instant> until) {
    Map<String, String> lines = new LinkedHashMap<>();
    show.claims(credential).forEach(claim -> lines.put(claim.label(), claim.value()));
    lines.put("Issued to", addressOf(holder));
    lines.put("Counts from", show.moment(from));
    lines.put("Counts until", until.map(show::moment).orElse(""));
    return lines;
  }

  private static String addressOf(Holder holder) {
    return holder.contact().map(Contact::value).orElse(holder.did().value());
  }
}
