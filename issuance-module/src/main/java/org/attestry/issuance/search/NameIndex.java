package org.attestry.issuance.search;

import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObject;
import jakarta.persistence.EntityManager;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.attestry.identity.project.ProjectId;
import org.attestry.issuance.credential.CredentialAdded;
import org.attestry.issuance.credential.CredentialErased;
import org.attestry.issuance.credential.NewCredential;
import org.attestry.kernel.sealing.Sealer;
import org.attestry.kernel.sharing.NewRow;
import org.attestry.kernel.sharing.Select;
import org.attestry.kernel.sharing.SharedInserts;
import org.attestry.kernel.sharing.SharedReads;
import org.attestry.kernel.storage.Database;
import org.attestry.kernel.storage.PageRequest;
import org.attestry.kernel.storage.Sql;
import org.attestry.templates.template.Template;
import org.attestry.templates.template.Templates;
import org.attestry.types.envelope.Envelope;

/**
 * A row for each word of each holder's name. A word is 64 bits of a hash that is keyed by the
 * installation and differs by project, so a dump shows which credentials share a word, but no word.
 */
@Singleton
class NameIndex {
  private static final int BITS_OF_A_WORD = 6;

  /** How deep into each word's rows a search looks, to tell which is the rarest. */
  private static final int PROBE = 200;

  private static final Select WORDS =
      new Select("select credential_id, word from name_word where credential_id = any(?)");
  private static final String OF_WORD =
      "select credential_id from name_word where word = ? and credential_id < ?";
  private static final String NEWEST_FIRST = " order by word desc, credential_id desc limit ?";

  private final EntityManager entities;
  private final SharedReads reads;
  private final SharedInserts inserts;
  private final Database database;
  private final Templates templates;
  private final Sealer sealer;

  @Inject
  NameIndex(
      EntityManager entities,
      SharedReads reads,
      SharedInserts inserts,
      Database database,
      Templates templates,
      Sealer sealer) {
    this.entities = entities;
    this.reads = reads;
    this.inserts = inserts;
    this.database = database;
    this.templates = templates;
    this.sealer = sealer;
  }

  Set<Long> hashes(ProjectId project, String name) {
    return NameWords.of(name).stream()
        .map(word -> ByteBuffer.wrap(sealer.keyedHash("name-word", project + "/" + word)).getLong())
        .collect(Collectors.toSet());
  }

  /** The words that a credential is to be found by. A fact of the requests API has none. */
  Set<Long> wordsFor(Template template, JsonObject credential) {
    return templates
        .find(template.project(), template.id().toString())
        .flatMap(
            listed ->
                templates
                    .optionsOf(listed.id())
                    .display()
                    .nameOf(credential.getJsonObject(Envelope.SUBJECT)))
        .map(name -> hashes(template.project(), name))
        .orElse(Set.of());
  }

  /** The words that these have now; one without any is absent. */
  Map<UUID, Set<Long>> wordsOf(List<UUID> credentials) {
    return reads.of(WORDS, credentials).get().stream()
        .collect(
            Collectors.groupingBy(
                row -> row.uuid("credential_id"),
                Collectors.mapping(row -> row.number("word"), Collectors.toSet())));
  }

  /** The word whose rows lie farthest apart, and so the one to read. */
  long rarest(Set<Long> words, UUID before) {
    Map<Long, Long> reach = new HashMap<>();
    for (long word : words) {
      List<UUID> deep =
          words.size() == 1
              ? List.of()
              : Sql.rows(
                  entities,
                  UUID.class,
                  OF_WORD + NEWEST_FIRST + " offset " + PROBE,
                  word,
                  before,
                  1);
      if (deep.isEmpty()) {
        return word;
      }
      reach.put(word, deep.get(0).getMostSignificantBits());
    }
    return Collections.min(reach.entrySet(), Map.Entry.comparingByValue()).getKey();
  }

  /** The newest that have this word and may have all the others. Few of them do not. */
  List<UUID> candidates(long word, Set<Long> all, PageRequest page) {
    String hasBits =
        database.isEmbedded()
            ? " and bitand(name_bits, cast(? as bigint)) = ?"
            : " and name_bits & ? = ?";
    return Sql.rows(
        entities,
        UUID.class,
        OF_WORD + hasBits + NEWEST_FIRST,
        word,
        page.before(),
        bitsOf(all),
        bitsOf(all),
        page.limit());
  }

  /** The rows are there once the caller's transaction has committed. */
  void add(UUID credential, Set<Long> words) {
    long bits = bitsOf(words);
    inserts.withCommit(
        words.stream()
            .map(
                word ->
                    new NewRow("name_word")
                        .number("word", word)
                        .uuid("credential_id", credential)
                        .number("name_bits", bits))
            .toList());
  }

  void remove(UUID credential) {
    Sql.change(entities, "delete from name_word where credential_id = ?", credential);
  }

  void index(@Observes CredentialAdded added) {
    NewCredential credential = added.credential();
    add(credential.id().value(), wordsFor(credential.template(), credential.unsigned()));
  }

  void erase(@Observes CredentialErased erased) {
    remove(erased.id().value());
  }

  /** A Bloom filter: each group of six bits at the end of a word names one of the 64. */
  private static long bitsOf(Set<Long> words) {
    long bits = 0;
    for (long word : words) {
      for (int group = 0; group < BITS_OF_A_WORD; group++) {
        bits |= 1L << ((word >>> (6 * group)) & 63);
      }
    }
    return bits;
  }
}
