package org.attestry.server.desk;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.function.Supplier;
import org.attestry.identity.holder.Contact;
import org.attestry.issuance.credential.Credentials;
import org.attestry.issuance.credential.NewCredential;
import org.attestry.issuance.credential.StoredCredential;
import org.attestry.issuance.desk.NameRequests;
import org.attestry.kernel.storage.Page;
import org.attestry.server.page.Form;
import org.attestry.server.page.Here;
import org.attestry.server.page.Once;
import org.attestry.server.page.Visitor;

/** The names that holders have asked for, to approve or to decline. */
@Named
@RequestScoped
public class NameRequestsPage {
  private final Supplier<Page<Wish>> waiting = Once.of(this::list);
  private final Supplier<Integer> count = Once.of(this::count);
  private final NameRequests requests;
  private final Credentials credentials;
  private final Visitor visitor;
  private final Form form;
  private final Here here;

  @Inject
  NameRequestsPage(
      NameRequests requests, Credentials credentials, Visitor visitor, Form form, Here here) {
    this.requests = requests;
    this.credentials = credentials;
    this.visitor = visitor;
    this.form = form;
    this.here = here;
  }

  /** A request, with the name before and after it. */
  public record Wish(
      UUID id,
      UUID credential,
      String template,
      String email,
      String before,
      String after,
      Instant askedAt) {}

  public int getCount() {
    return count.get();
  }

  public Page<Wish> getWaiting() {
    return waiting.get();
  }

  /** For the page of a credential, which has audited its reader. */
  public List<Wish> about(StoredCredential stored) {
    return requests
        .of(stored.id())
        .filter(request -> !request.declined())
        .map(this::wishOf)
        .stream()
        .toList();
  }

  /** The list stays in view. The page of a credential gives way to that of its correction. */
  public void approve() {
    form.attempt(
        () -> {
          NewCredential correction = requests.approve(visitor.editor(), here.text("request"));
          form.done(
              CorrectionPage.noticeOf(correction),
              "",
              here.parameter("id").isPresent()
                  ? "credential?id=" + correction.id().value()
                  : here.url());
        });
  }

  public void decline() {
    form.change(
        "The name stays as it is. The holder sees that when they next sign in.",
        editor -> requests.decline(editor, here.text("request")));
  }

  private int count() {
    return requests.countWaiting(visitor.project());
  }

  private Page<Wish> list() {
    return requests.disclose(visitor.reader(), here.page()).map(this::wishOf);
  }

  private Wish wishOf(NameRequests.NameRequest request) {
    StoredCredential stored = credentials.find(request.credential()).orElseThrow();
    return new Wish(
        request.id(),
        stored.id().value(),
        credentials.templateOf(stored).name(),
        credentials
            .detailsOf(stored)
            .flatMap(details -> details.holder().contact())
            .map(Contact::value)
            .orElse(""),
        credentials.holderNameOf(stored).orElse(""),
        requests.nameAfter(stored, request.claims()),
        request.askedAt());
  }
}
