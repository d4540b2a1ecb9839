package org.attestry.certificates.issued;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.attestry.identity.audit.AuditTrail;
import org.attestry.identity.project.Actor;
import org.attestry.issuance.batch.Batches;
import org.attestry.issuance.credential.CredentialDisclosed;
import org.attestry.issuance.credential.CredentialId;
import org.attestry.issuance.credential.Credentials;
import org.attestry.issuance.credential.Details;
import org.attestry.issuance.credential.Stage;
import org.attestry.issuance.credential.StoredCredential;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.sharing.SharedInserts;
import org.attestry.kernel.text.Language;
import org.attestry.templates.template.Templates;

/** Certificates as PDFs, for the project that issued them: one, or all of a batch. */
@Singleton
public class Pdfs {
  private static final int ROWS_AT_A_TIME = 100;
  private static final int MAX_NAME = 50;
  private static final short UNICODE_PATH = 0x7075;

  private final Certificates certificates;
  private final Credentials credentials;
  private final Templates templates;
  private final Batches batches;
  private final AuditTrail trail;
  private final SharedInserts inserts;

  @Inject
  Pdfs(
      Certificates certificates,
      Credentials credentials,
      Templates templates,
      Batches batches,
      AuditTrail trail,
      SharedInserts inserts) {
    this.certificates = certificates;
    this.credentials = credentials;
    this.templates = templates;
    this.batches = batches;
    this.trail = trail;
    this.inserts = inserts;
  }

  /** A zip file that is made while it is written. */
  public interface Archive {
    void writeTo(OutputStream out) throws IOException;
  }

  private record Issued(long row, CredentialId id) {}

  private record Entry(long row, Drawn certificate) {}

  /** Why the credential has no PDF; empty if it has. */
  public static Optional<String> obstacle(StoredCredential stored) {
    if (stored.revokedAt().isPresent()) {
      return Optional.of("This credential is revoked, so it has no certificate to print");
    }
    if (stored.stage() != Stage.PUBLISHED) {
      return Optional.of("This credential has not been issued, so it has no certificate to print");
    }
    return Optional.of(
            "This credential's claims are not kept here, so it has no certificate to print")
        .filter(any -> !stored.hasBody());
  }

  /** In the language that was given at issue. */
  public byte[] of(Actor reader, StoredCredential stored) {
    return of(reader, stored, Optional.empty());
  }

  /** Its reader is audited before the claims are opened. */
  public byte[] of(Actor reader, StoredCredential stored, Optional<Language> language) {
    Optional<String> obstacle = obstacle(stored);
    if (obstacle.isPresent()) {
      throw Failure.of(Failure.Kind.CONFLICT, obstacle.get());
    }
    inserts.commit(
        List.of(trail.rowOf(new CredentialDisclosed(reader.in(stored.project()), stored.id()))));
    return certificates.of(stored, credentials.bodyOf(stored), languageOf(stored, language)).pdf();
  }

  public Archive ofBatch(Actor reader, String id) {
    return ofBatch(reader, id, Optional.empty());
  }

  /**
   * A PDF for each row whose credential, or its latest correction, is kept here. All rows are
   * checked first, since nothing can be refused once the file has begun.
   */
  public Archive ofBatch(Actor reader, String id, Optional<Language> language) {
    Batches.Tally tally = batches.get(reader.project(), id);
    if (tally.isPending()) {
      throw Failure.of(
          Failure.Kind.CONFLICT, "This batch is still being issued; ask again when it has ended");
    }
    List<Issued> rows =
        batches
            .disclose(reader, tally.batch())
            .flatMap(item -> item.credential().map(one -> new Issued(item.row(), one)).stream())
            .toList();
    Certificates.Stationery stationery =
        certificates.stationeryOf(templates.get(tally.batch().template()));
    for (int from = 0; from < rows.size(); from += ROWS_AT_A_TIME) {
      entries(rows, from, stationery, language).forEach(Pdfs::requireFonts);
    }
    return out -> {
      // It is finished only if all went well, so that a part is never taken for the whole.
      var zip = new ZipOutputStream(out);
      for (int from = 0; from < rows.size(); from += ROWS_AT_A_TIME) {
        for (Entry entry : entries(rows, from, stationery, language)) {
          add(
              zip,
              fileName(entry.row(), entry.certificate().wording().holder()),
              entry.certificate().pdf());
        }
      }
      zip.finish();
    };
  }

  /** The row's number and the words of the name, which can lead into no other folder. */
  static String fileName(long row, String holder) {
    String words =
        holder
            .codePoints()
            .limit(MAX_NAME)
            .mapToObj(Character::toString)
            .collect(Collectors.joining());
    return (String.format(Locale.ROOT, "%05d-", row) + words)
            .replaceAll("[^\\p{L}\\p{M}\\p{N}]+", "-")
            .replaceFirst("-$", "")
        + ".pdf";
  }

  private List<Entry> entries(
      List<Issued> rows,
      int from,
      Certificates.Stationery stationery,
      Optional<Language> language) {
    List<Issued> part = rows.subList(from, Math.min(rows.size(), from + ROWS_AT_A_TIME));
    Map<CredentialId, StoredCredential> found =
        credentials.findAll(part.stream().map(Issued::id).toList()).stream()
            .collect(Collectors.toMap(StoredCredential::id, one -> one));
    return part.stream()
        .flatMap(
            row ->
                Stream.ofNullable(found.get(row.id()))
                    .map(this::latest)
                    .filter(stored -> stored.stage() != Stage.FAILED && stored.hasBody())
                    .map(
                        stored ->
                            new Entry(row.row(), certificateOf(stationery, stored, language))))
        .toList();
  }

  private Drawn certificateOf(
      Certificates.Stationery stationery, StoredCredential stored, Optional<Language> language) {
    if (stored.stage() != Stage.PUBLISHED) {
      throw Failure.of(
          Failure.Kind.CONFLICT,
          "Some of this batch's credentials are still being signed or anchored; ask again shortly");
    }
    return certificates.of(
        stationery, stored, credentials.bodyOf(stored), languageOf(stored, language));
  }

  private StoredCredential latest(StoredCredential stored) {
    return stored.replacedBy().flatMap(credentials::snapshot).map(this::latest).orElse(stored);
  }

  private Language languageOf(StoredCredential stored, Optional<Language> asked) {
    return asked.orElseGet(
        () ->
            Language.pick(
                credentials.detailsOf(stored).flatMap(Details::locale), Optional.empty()));
  }

  private static void requireFonts(Entry entry) {
    Optional<String> missing = entry.certificate().missingFont();
    if (missing.isPresent()) {
      throw Failure.of(
          Failure.Kind.CONFLICT, "Row " + entry.row() + " cannot be printed. " + missing.get());
    }
  }

  /** A PDF is compressed already. */
  private static void add(ZipOutputStream zip, String name, byte[] pdf) throws IOException {
    var entry = new ZipEntry(name);
    entry.setExtra(unicodePath(name));
    entry.setMethod(ZipEntry.STORED);
    entry.setSize(pdf.length);
    entry.setCrc(checksumOf(pdf));
    zip.putNextEntry(entry);
    zip.write(pdf);
    zip.closeEntry();
  }

  /** Without this field, Info-ZIP's unzip takes a name for one in a DOS code page. */
  private static byte[] unicodePath(String name) {
    byte[] text = name.getBytes(UTF_8);
    return ByteBuffer.allocate(9 + text.length)
        .order(ByteOrder.LITTLE_ENDIAN)
        .putShort(UNICODE_PATH)
        .putShort((short) (5 + text.length))
        .put((byte) 1)
        .putInt((int) checksumOf(text))
        .put(text)
        .array();
  }

  private static long checksumOf(byte[] bytes) {
    var checksum = new CRC32();
    checksum.update(bytes);
    return checksum.getValue();
  }
}
