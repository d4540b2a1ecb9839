package org.attestry.issuance.webhook;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.attestry.identity.project.ProjectId;
import org.attestry.kernel.sealing.Sealer;
import org.attestry.kernel.settings.Secret;
import org.attestry.kernel.storage.Ids;
import org.jspecify.annotations.Nullable;

/** A project's subscription. The URL is sealed with the secret, since it may hold one itself. */
@Entity
@Table(name = "webhook")
public class Webhook {
  @Id private UUID id;

  @Column(name = "project_id")
  private UUID projectId;

  @Column(name = "sealed_target")
  private byte[] sealedTarget;

  /** Separated by spaces. */
  private String events;

  @Column(name = "created_at")
  private Instant createdAt;

  @Column(name = "disabled_at")
  private @Nullable Instant disabledAt;

  protected Webhook() {}

  Webhook(ProjectId project, Target target, Set<Topic> topics, Instant now, Sealer sealer) {
    this.id = Ids.next(now);
    this.projectId = project.value();
    this.sealedTarget =
        sealer.seal(
            (target.secret().reveal() + " " + target.url()).getBytes(UTF_8), "webhook/" + id);
    this.events = topics.stream().sorted().map(Topic::toString).collect(Collectors.joining(" "));
    this.createdAt = now;
  }

  public UUID id() {
    return id;
  }

  public List<Topic> topics() {
    return Stream.of(events.split(" ")).map(Topic::parse).toList();
  }

  public Instant createdAt() {
    return createdAt;
  }

  /** When its receiver asked for no more messages. It gets none while this is present. */
  public Optional<Instant> disabledAt() {
    return Optional.ofNullable(disabledAt);
  }

  void disable(Instant now) {
    disabledAt = disabledAt().orElse(now);
  }

  void enable() {
    disabledAt = null;
  }

  boolean belongsTo(ProjectId project) {
    return projectId.equals(project.value());
  }

  Target target(Sealer sealer) {
    String[] parts = new String(sealer.open(sealedTarget, "webhook/" + id), UTF_8).split(" ", 2);
    return new Target(parts[1], new Secret(parts[0]));
  }
}
