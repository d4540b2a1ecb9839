package org.attestry.requests.flow;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.logging.Logger;
import org.attestry.identity.holder.Contact;
import org.attestry.identity.project.ProjectId;
import org.attestry.identity.project.Projects;
import org.attestry.issuance.webhook.Deliveries;
import org.attestry.issuance.webhook.Topic;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.mail.Mail;
import org.attestry.kernel.mail.Mailer;
import org.attestry.kernel.text.Language;
import org.attestry.kernel.text.Texts;
import org.attestry.requests.match.Holding;
import org.attestry.requests.match.Refusal;
import org.attestry.requests.policy.Policies;
import org.attestry.requests.risk.ContactEvent;
import org.attestry.requests.risk.Histories;

/**
 * Sends a holder codes that the asker never sees: by mail, or through the project that has their
 * phone.
 */
@Singleton
class CodeSender {
  private static final Logger LOG = Logger.getLogger(CodeSender.class.getName());
  private static final int SENDS_IN_HALF_AN_HOUR = 5;
  private static final Texts MAIL = Texts.of(CodeSender.class, "code-mail");

  private final Policies policies;
  private final Projects projects;
  private final Finder finder;
  private final Histories histories;
  private final Deliveries deliveries;
  private final Mailer mailer;
  private final Clock clock;

  @Inject
  CodeSender(
      Policies policies,
      Projects projects,
      Finder finder,
      Histories histories,
      Deliveries deliveries,
      Mailer mailer,
      Clock clock) {
    this.policies = policies;
    this.projects = projects;
    this.finder = finder;
    this.histories = histories;
    this.deliveries = deliveries;
    this.mailer = mailer;
    this.clock = clock;
  }

  /**
   * Replaces the flow's codes, in the caller's transaction. It looks the same from outside whether
   * anyone was found or not.
   */
  Optional<Failure> send(Flow flow, Language language) {
    Contact proved = flow.ask.whom().proved();
    if (histories.hold(flow.asker, proved).recent(ContactEvent.Kind.CODE_SENT)
        >= SENDS_IN_HALF_AN_HOUR) {
      return Optional.of(
          Refusal.TOO_MANY_CODES.because("Too many codes were asked for; try again in 30 minutes"));
    }
    histories.note(flow.asker, proved, ContactEvent.Kind.CODE_SENT, Optional.empty());
    Map<ProjectId, Boolean> visible = policies.visibleTo(flow.asker, policies.of(flow.asker));
    Map<String, Code> sent = new HashMap<>();
    for (Holding holding : finder.all(flow.asker, flow.ask, visible)) {
      if (!flow.grants.open(holding, visible.getOrDefault(holding.owner(), true))
          && !sent.containsKey(Grants.of(holding.owner()))) {
        codeFor(flow, holding, sent.keySet(), language)
            .ifPresent(code -> sent.put(code.opens(), code));
      }
    }
    flow.codes = List.copyOf(sent.values());
    flow.wrongTries = 0;
    return Optional.empty();
  }

  /** By text if the owner can send one, or else by mail, unless that address has a code already. */
  private Optional<Code> codeFor(
      Flow flow, Holding holding, Set<String> opened, Language language) {
    Optional<Code> texted = text(flow, holding.owner());
    if (texted.isPresent()) {
      return texted;
    }
    if (holding.email().isEmpty() || !mailer.isConfigured()) {
      LOG.warning(
          "A holder in project %s gets no code: that takes their phone and a verification.code webhook, or their email and ATTESTRY_SMTP_URL."
              .formatted(holding.owner()));
    }
    return holding
        .email()
        .filter(email -> !opened.contains(Grants.of(email)))
        .map(email -> mail(flow, holding.owner(), email, language));
  }

  private Optional<Code> text(Flow flow, ProjectId owner) {
    Code code = Code.fresh(Grants.of(owner), clock.instant());
    return flow.ask
        .whom()
        .phone()
        .filter(
            phone ->
                deliveries.send(
                    owner,
                    Topic.CODE,
                    histories.hash(owner, phone),
                    () ->
                        Documents.object()
                            .add("phone", phone.value())
                            .add("code", code.digits())
                            .add("requester", projects.get(flow.asker).name())))
        .map(phone -> code);
  }

  private Code mail(Flow flow, ProjectId owner, Contact email, Language language) {
    Code code = Code.fresh(Grants.of(email), clock.instant());
    mailer.send(
        owner.value(),
        histories.hash(owner, email),
        Mail.withCode(
            email.value(), MAIL, language, code.digits(), projects.get(flow.asker).name()));
    return code;
  }
}
