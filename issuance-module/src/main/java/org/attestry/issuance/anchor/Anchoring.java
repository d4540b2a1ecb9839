package org.attestry.issuance.anchor;

import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonValue;
import jakarta.persistence.EntityManager;
import jakarta.transaction.Transactional;
import java.math.BigInteger;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.attestry.issuance.chain.GasAccount;
import org.attestry.issuance.chain.Node;
import org.attestry.issuance.chain.Nodes;
import org.attestry.issuance.credential.CredentialRevoked;
import org.attestry.issuance.credential.CredentialSigned;
import org.attestry.issuance.credential.StoredCredential;
import org.attestry.issuance.token.TokenFiles;
import org.attestry.kernel.outbound.CallFailed;
import org.attestry.kernel.outbox.Job;
import org.attestry.kernel.outbox.NewJob;
import org.attestry.kernel.outbox.Outbox;
import org.attestry.kernel.outbox.Progress;
import org.attestry.kernel.outbox.Worker;
import org.attestry.kernel.settings.ChainSettings;
import org.attestry.kernel.storage.Transactions;
import org.attestry.kernel.time.MinutePassed;
import org.attestry.templates.template.Template;
import org.attestry.templates.template.TemplateCreated;
import org.attestry.templates.template.Templates;

/**
 * Places an order for each thing that has to happen on a chain, and drives the chain from the
 * outbox. Every order adds a job, and only the newest job keeps going, until no order is left.
 */
@Singleton
class Anchoring implements Worker {
  /** A chain is shared by all projects, so its jobs belong to none. */
  private static final UUID SERVER = new UUID(0, 0);

  private final Map<String, Instant> lastRound = new ConcurrentHashMap<>();
  private final Map<String, Lull> lulls = new ConcurrentHashMap<>();
  private final EntityManager entities;
  private final Transactions transactions;
  private final Outbox outbox;
  private final Nodes nodes;
  private final Rounds rounds;
  private final OrderBook book;
  private final ChainProblems problems;
  private final TokenFiles files;
  private final Templates templates;
  private final Clock clock;

  @Inject
  Anchoring(
      EntityManager entities,
      Transactions transactions,
      Outbox outbox,
      Nodes nodes,
      Rounds rounds,
      OrderBook book,
      ChainProblems problems,
      TokenFiles files,
      Templates templates,
      Clock clock) {
    this.entities = entities;
    this.transactions = transactions;
    this.outbox = outbox;
    this.nodes = nodes;
    this.rounds = rounds;
    this.book = book;
    this.problems = problems;
    this.files = files;
    this.templates = templates;
    this.clock = clock;
  }

  void deploy(@Observes TemplateCreated created) {
    Template template = created.template();
    if (template.spec().anchored()) {
      place(template, ChainOrder.deploy(template, files.describe(template), clock.instant()));
    }
  }

  void mint(@Observes CredentialSigned signed) {
    place(signed.template(), ChainOrder.mint(signed, files.describe(signed), clock.instant()));
  }

  void burn(@Observes CredentialRevoked revoked) {
    StoredCredential stored = revoked.credential();
    stored
        .orderedToken()
        .ifPresent(
            token -> {
              Template template = templates.get(stored.template());
              place(template, ChainOrder.burn(template, stored.id(), token, clock.instant()));
            });
  }

  /** Looks at idle chains too, so that trouble shows before anyone needs them. */
  @Transactional
  void probe(@Observes MinutePassed tick) {
    nodes.names().forEach(this::drive);
  }

  @Override
  public String kind() {
    return "chain";
  }

  @Override
  public int width() {
    return 1;
  }

  @Override
  public Progress work(Job job) {
    String chain = job.subject();
    // Under a steady load there is always a successor, and the chain must not starve.
    if (outbox.hasSuccessor(job)
        && clock
            .instant()
            .isBefore(lastRound.getOrDefault(chain, Instant.EPOCH).plus(Lull.AFTER_TROUBLE))) {
      return Progress.done();
    }
    Optional<String> problem = advance(chain);
    lastRound.put(chain, clock.instant());
    Runnable note = () -> problems.note(chain, problem);
    boolean needed =
        (problem.isPresent() && nodes.find(chain).isPresent()) || !book.waiting(chain).isEmpty();
    List<String> underWay = book.inFlight(chain).stream().map(ChainTransaction::id).toList();
    Lull lull =
        lulls.merge(chain, new Lull(underWay, problem.isPresent(), clock.instant()), Lull::then);
    return needed && !outbox.hasSuccessor(job)
        ? Progress.again(lull.pause(clock.instant()), note)
        : Progress.done(note);
  }

  private Optional<String> advance(String chain) {
    try {
      Node node =
          nodes
              .find(chain)
              .map(Node::forRound)
              .orElseThrow(
                  () -> CallFailed.passing(ChainSettings.variable(chain, "rpc") + " is not set"));
      if (!book.waiting(chain).isEmpty()) {
        rounds.run(new GasAccount(node));
      } else if (node.settings().key().isPresent()) {
        new GasAccount(node).requireFunds(BigInteger.ONE);
      } else {
        node.requireRightChain();
      }
      return Optional.empty();
    } catch (CallFailed e) {
      return Optional.of(e.getMessage());
    }
  }

  private void place(Template template, ChainOrder order) {
    entities.persist(order);
    String chain = template.chain().name();
    transactions.once(List.of(Anchoring.class, chain), String.class, () -> drive(chain));
  }

  private String drive(String chain) {
    outbox.add(new NewJob(SERVER, kind(), chain, chain, JsonValue.EMPTY_JSON_OBJECT));
    return chain;
  }
}
