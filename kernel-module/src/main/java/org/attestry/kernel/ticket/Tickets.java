package org.attestry.kernel.ticket;

import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import jakarta.persistence.EntityManager;
import jakarta.transaction.Transactional;
import java.nio.ByteBuffer;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.sealing.Sealer;
import org.attestry.kernel.sharing.Select;
import org.attestry.kernel.sharing.SharedReads;
import org.attestry.kernel.storage.Sql;
import org.attestry.kernel.time.MinutePassed;

/** Keeps tickets sealed in the database, and sweeps them away when their time is up. */
@Singleton
public class Tickets {
  private static final String SELECT =
      "select id, kind, about, sealed_state, kept_until from ticket where id = any(?)";
  private static final Select BY_ID = new Select(SELECT);
  private static final Select LOCKING = new Select(SELECT + " for update");

  private final EntityManager entities;
  private final SharedReads reads;
  private final Sealer sealer;
  private final Clock clock;

  @Inject
  Tickets(EntityManager entities, SharedReads reads, Sealer sealer, Clock clock) {
    this.entities = entities;
    this.reads = reads;
    this.sealer = sealer;
    this.clock = clock;
  }

  /** In the caller's transaction, as are all changes here. */
  public Ticket add(Ticket ticket) {
    insert(ticket);
    return ticket;
  }

  public Optional<Ticket> find(String kind, UUID id) {
    return read(BY_ID, kind, id);
  }

  /** The ticket that gave out this handle for this purpose. */
  public Optional<Ticket> open(String kind, String purpose, String handle) {
    return Ticket.idIn(handle)
        .flatMap(id -> find(kind, id))
        .filter(ticket -> ticket.hasHandle(purpose, handle));
  }

  /** The ticket as it stands now, which nobody else can change until the transaction ends. */
  public Optional<Ticket> hold(String kind, UUID id) {
    return read(LOCKING, kind, id);
  }

  /** The one ticket with this name, held. It is made, with no state, if there is none. */
  public Ticket holdNamed(String kind, String name) {
    Ticket blank = named(kind, name, clock.instant().plus(Duration.ofMinutes(1)));
    insert(blank);
    return hold(kind, blank.id()).orElse(blank);
  }

  /** Stores the changes to a ticket that is held. */
  public Ticket replace(Ticket ticket) {
    Sql.change(
        entities,
        "update ticket set about = ?, sealed_state = ?, kept_until = ? where id = ?",
        ticket.about(),
        seal(ticket),
        ticket.keptUntil().toEpochMilli(),
        ticket.id());
    return ticket;
  }

  public void remove(UUID id) {
    Sql.change(entities, "delete from ticket where id = ?", id);
  }

  /** Uses up a value, such as a nonce. Of all who try before the given moment, one gets true. */
  public boolean spend(String kind, String value, Instant until) {
    return insert(named(kind, value, until));
  }

  /** Lets erasure find a stored ticket by one more name. */
  public void alsoAbout(UUID id, String about) {
    Sql.change(
        entities,
        "insert into ticket_subject (ticket_id, about) values (?, ?) on conflict do nothing",
        id,
        about);
  }

  /** Counts something on all nodes together; false if it has happened so often in the window. */
  public boolean count(String kind, String about, int limit, Duration window) {
    Instant now = clock.instant();
    Ticket counter = holdNamed(kind, about);
    List<String> recent = new ArrayList<>();
    Documents.findItems(counter.state(), "at").stream()
        .flatMap(moment -> Documents.findText(moment).stream())
        .filter(moment -> Instant.parse(moment).plus(window).isAfter(now))
        .forEach(recent::add);
    if (recent.size() >= limit) {
      return false;
    }
    recent.add(now.toString());
    replace(
        counter
            .with(Documents.object().add("at", Documents.array(recent)))
            .about(about)
            .keptUntil(now.plus(window)));
    return true;
  }

  public void forget(String about) {
    Sql.change(entities, "delete from ticket where about = ?", about);
    Sql.change(
        entities,
        "delete from ticket where id in (select ticket_id from ticket_subject where about = ?)",
        about);
  }

  @Transactional
  void sweep(@Observes MinutePassed tick) {
    Sql.change(entities, "delete from ticket where kept_until < ?", tick.now().toEpochMilli());
  }

  private Ticket named(String kind, String name, Instant keptUntil) {
    ByteBuffer hash = ByteBuffer.wrap(sealer.keyedHash("ticket", kind + " " + name));
    return new Ticket(
        kind,
        new UUID(hash.getLong(), hash.getLong()),
        "",
        "",
        JsonValue.EMPTY_JSON_OBJECT,
        keptUntil);
  }

  private boolean insert(Ticket ticket) {
    return Sql.count(
            entities,
            "insert into ticket (id, kind, about, sealed_state, kept_until) values (?, ?, ?, ?, ?) on conflict do nothing",
            ticket.id(),
            ticket.kind(),
            ticket.about(),
            seal(ticket),
            ticket.keptUntil().toEpochMilli())
        == 1;
  }

  private byte[] seal(Ticket ticket) {
    return sealer.seal(
        Documents.bytes(
            Documents.object().add("salt", ticket.salt()).add("state", ticket.state()).build()),
        "ticket/" + ticket.id());
  }

  private Optional<Ticket> read(Select select, String kind, UUID id) {
    return reads.of(select, List.of(id)).get().stream()
        .filter(
            row ->
                row.text("kind").equals(kind) && row.moment("kept_until").isAfter(clock.instant()))
        .findFirst()
        .map(
            row -> {
              JsonObject opened =
                  Documents.parse(sealer.open(row.bytes("sealed_state"), "ticket/" + id));
              return new Ticket(
                  kind,
                  id,
                  row.text("about"),
                  opened.getString("salt"),
                  opened.getJsonObject("state"),
                  row.moment("kept_until"));
            });
  }
}
