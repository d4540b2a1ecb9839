package org.attestry.templates.contract;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import jakarta.persistence.LockModeType;
import java.time.Clock;
import java.util.Optional;
import java.util.UUID;
import org.attestry.identity.ethereum.Address;
import org.attestry.templates.template.Template;
import org.attestry.templates.template.TemplateCreated;
import org.attestry.templates.template.TemplateId;

/** Knows where each anchored template's contract is, and hands out its token ids. */
@Singleton
public class Contracts {
  private final Cache<TemplateId, Address> addresses =
      Caffeine.newBuilder().maximumSize(5000).build();

  private final EntityManager entities;
  private final Clock clock;

  @Inject
  Contracts(EntityManager entities, Clock clock) {
    this.entities = entities;
    this.clock = clock;
  }

  /** Empty for a template that is off chain. */
  public Optional<Contract> of(Template template) {
    return template.spec().anchored()
        ? Optional.ofNullable(entities.find(Contract.class, template.id().value()))
        : Optional.empty();
  }

  /** Empty until the contract is deployed. */
  public Optional<Address> addressOf(Template template) {
    return !template.spec().anchored()
        ? Optional.empty()
        : Optional.ofNullable(
            addresses.get(
                template.id(), id -> of(template).flatMap(Contract::address).orElse(null)));
  }

  public Optional<TemplateId> at(String chain, Address address) {
    return entities
        .createQuery(
            "select c.templateId from Contract c where c.chain = :chain and c.address = :address",
            UUID.class)
        .setParameter("chain", chain)
        .setParameter("address", address.lowerCase())
        .getResultList()
        .stream()
        .findFirst()
        .map(TemplateId::new);
  }

  /** The next id, from 1. The contract's row stays locked until the caller's transaction ends. */
  public long reserveToken(TemplateId template) {
    return lock(template).reserveToken();
  }

  public void deployed(TemplateId template, Address address, String transaction) {
    lock(template).deployed(address, transaction, clock.instant());
  }

  void plan(@Observes TemplateCreated created) {
    if (created.template().spec().anchored()) {
      entities.persist(new Contract(created.template()));
    }
  }

  private Contract lock(TemplateId template) {
    // Locking reads the row again, which would undo what this transaction has changed in it.
    entities.flush();
    return entities.find(Contract.class, template.value(), LockModeType.PESSIMISTIC_WRITE);
  }
}
