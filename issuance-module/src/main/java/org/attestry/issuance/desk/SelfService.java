package org.attestry.issuance.desk;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.security.MessageDigest;
import java.time.Clock;
import java.time.Duration;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.attestry.identity.holder.Contact;
import org.attestry.identity.holder.HolderErased;
import org.attestry.identity.holder.Holders;
import org.attestry.identity.project.ProjectId;
import org.attestry.identity.project.Projects;
import org.attestry.issuance.code.ContactCodes;
import org.attestry.issuance.credential.Credentials;
import org.attestry.issuance.credential.StoredCredential;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.sealing.Sealer;
import org.attestry.kernel.storage.Transactions;
import org.attestry.kernel.text.Language;
import org.attestry.kernel.ticket.Ticket;
import org.attestry.kernel.ticket.Tickets;
import org.attestry.templates.template.Template;
import org.attestry.templates.template.TemplateId;
import org.attestry.templates.template.Templates;

/**
 * Lets a holder prove their email, and finds what was issued to it. It never says if that is
 * anything.
 */
@Singleton
public class SelfService {
  public static final Duration SESSION = Duration.ofMinutes(30);
  private static final String KIND = "holder-session";
  private static final int MAX_IN_A_PROJECT = 200;

  private final ContactCodes codes;
  private final Tickets tickets;
  private final Transactions transactions;
  private final Projects projects;
  private final Templates templates;
  private final Credentials credentials;
  private final Holders holders;
  private final Sealer sealer;
  private final Clock clock;

  @Inject
  SelfService(
      ContactCodes codes,
      Tickets tickets,
      Transactions transactions,
      Projects projects,
      Templates templates,
      Credentials credentials,
      Holders holders,
      Sealer sealer,
      Clock clock) {
    this.codes = codes;
    this.tickets = tickets;
    this.transactions = transactions;
    this.projects = projects;
    this.templates = templates;
    this.credentials = credentials;
    this.holders = holders;
    this.sealer = sealer;
    this.clock = clock;
  }

  /**
   * A holder who has proved their email. It never prints its secrets.
   *
   * @param handle what their browser keeps
   * @param formToken what only our own pages can send back
   */
  public record Session(UUID id, Contact email, String handle, String formToken) {
    /** Whether a form came from one of our own pages. */
    public boolean sentForm(String token) {
      return MessageDigest.isEqual(formToken.getBytes(UTF_8), token.getBytes(UTF_8));
    }

    @Override
    public String toString() {
      return "<" + KIND + ">";
    }
  }

  /**
   * Gives the attempt. In whose name the code goes out does not depend on the address.
   *
   * @param cameFrom the certificate that sent them here, whose holder may sign in even if its
   *     template is not for self-service
   */
  public String sendCode(Contact email, Optional<StoredCredential> cameFrom, Language language) {
    Map<ProjectId, Set<TemplateId>> offered = offered();
    ProjectId sender =
        cameFrom
            .map(StoredCredential::project)
            .or(() -> offered.keySet().stream().findFirst())
            .orElseGet(projects::first);
    boolean known =
        !issuedTo(email, offered).isEmpty()
            || cameFrom.filter(stored -> holds(email, stored)).isPresent();
    return codes.sendToTyped(KIND, new ContactCodes.Claim(sender, email, KIND, known, language));
  }

  /** Empty if the code is wrong or no longer counts. */
  public Optional<Session> signIn(String attempt, String code) {
    return codes
        .enter(KIND, attempt, code)
        .map(
            email ->
                Ticket.of(
                    KIND,
                    about(email),
                    Documents.object().add("email", email.canonical()).build(),
                    clock.instant().plus(SESSION)))
        .map(ticket -> session(transactions.call(() -> tickets.add(ticket))));
  }

  public Optional<Session> resume(String handle) {
    return tickets.open(KIND, "cookie", handle).map(SelfService::session);
  }

  @Transactional
  public void signOut(Session session) {
    tickets.remove(session.id());
  }

  /** Whether its holder finds it at their own page. */
  public boolean lists(StoredCredential stored) {
    return templates.optionsOf(stored.template()).selfService();
  }

  public boolean holds(Contact email, StoredCredential stored) {
    return stored.isHeldBy(holders.lookup(stored.project(), email));
  }

  /** What self-service templates have published for them and not replaced, newest first. */
  public List<StoredCredential> issuedTo(Contact email) {
    return issuedTo(email, offered());
  }

  void erase(@Observes HolderErased erased) {
    erased.contacts().forEach(contact -> tickets.forget(about(contact)));
  }

  private List<StoredCredential> issuedTo(Contact email, Map<ProjectId, Set<TemplateId>> offered) {
    return offered.entrySet().stream()
        .flatMap(
            project ->
                credentials
                    .currentOf(
                        holders.lookup(project.getKey(), email),
                        project.getValue(),
                        MAX_IN_A_PROJECT)
                    .stream())
        .sorted(Comparator.comparing(StoredCredential::firstIssuedAt).reversed())
        .toList();
  }

  private Map<ProjectId, Set<TemplateId>> offered() {
    return projects.all().stream()
        .flatMap(project -> templates.selfService(project.id()).stream())
        .collect(
            Collectors.groupingBy(
                Template::project,
                LinkedHashMap::new,
                Collectors.mapping(Template::id, Collectors.toSet())));
  }

  private String about(Contact email) {
    return sealer.keyedHex(KIND, email.canonical());
  }

  private static Session session(Ticket ticket) {
    return new Session(
        ticket.id(),
        Contact.restore(ticket.state().getString("email")),
        ticket.handle("cookie"),
        ticket.handle("form"));
  }
}
