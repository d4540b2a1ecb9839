package org.attestry.issuance.batch;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.NoSuchFileException;
import java.time.Clock;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.Semaphore;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.attestry.identity.holder.Recipient;
import org.attestry.issuance.issue.IssueRequests;
import org.attestry.issuance.table.Aim;
import org.attestry.issuance.table.ColumnUse;
import org.attestry.issuance.table.Hints;
import org.attestry.issuance.table.Row;
import org.attestry.issuance.table.Rows;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Field;
import org.attestry.kernel.sealing.Sealer;
import org.attestry.kernel.storage.Ids;
import org.attestry.kernel.storage.Transactions;
import org.attestry.templates.template.Template;
import org.attestry.types.catalogue.Types;
import org.attestry.types.form.FormField;
import org.attestry.types.form.FormFields;

/** Reads a file to its end: either to show what it would issue, or to store its rows. */
@Singleton
public class Intake {
  private static final int MAX_ROWS = 1_000_000;
  private static final int SHOWN = 10_000;
  private static final int SHOWN_BYTES = 8 * 1024 * 1024;
  private static final int PART_ROWS = 250;
  private static final int PART_BYTES = 512 * 1024;

  /** A workbook's text is held in memory while it is read. */
  private final Semaphore readers = new Semaphore(2);

  private final EntityManager entities;
  private final Transactions transactions;
  private final Types types;
  private final IssueRequests requests;
  private final Sealer sealer;
  private final Clock clock;
  private final CorrectionRows corrections;

  @Inject
  Intake(
      EntityManager entities,
      Transactions transactions,
      Types types,
      IssueRequests requests,
      Sealer sealer,
      Clock clock,
      CorrectionRows corrections) {
    this.entities = entities;
    this.transactions = transactions;
    this.types = types;
    this.requests = requests;
    this.sealer = sealer;
    this.clock = clock;
    this.corrections = corrections;
  }

  /**
   * What a file would issue.
   *
   * @param failed how many rows have a fault
   * @param rows the first ones, as are the {@code faults}
   */
  public record Preview(
      int total,
      int failed,
      List<Row> rows,
      List<Row.Fault> faults,
      List<String> notes,
      List<ColumnUse> columns) {
    public Preview(
        int total, int failed, List<Row> rows, List<Row.Fault> faults, List<String> notes) {
      this(total, failed, rows, faults, notes, List.of());
    }
  }

  /** Rows that are stored, and do nothing until a batch is started with them. */
  public record Staged(
      UUID id, Template template, int total, List<String> notes, boolean corrects) {
    public Staged(UUID id, Template template, int total, List<String> notes) {
      this(id, template, total, notes, false);
    }
  }

  private interface Reading<T> {
    T from(Rows file, Iterator<Row> rows);
  }

  public Preview preview(Template template, Upload upload, Hints hints) {
    return read(
        template,
        upload,
        hints,
        (file, rows) -> {
          List<Row> shown = new ArrayList<>();
          List<Row.Fault> faults = new ArrayList<>();
          int total = 0;
          int failed = 0;
          long size = 0;
          while (rows.hasNext()) {
            Row row = counted(rows.next(), ++total);
            List<Row.Fault> found = faultsOf(template, hints.aim(), file, row);
            failed += found.isEmpty() ? 0 : 1;
            found.stream().limit(SHOWN - faults.size()).forEach(faults::add);
            if (shown.size() < SHOWN && size < SHOWN_BYTES) {
              size += Documents.text(row.request()).length();
              shown.add(row);
            }
          }
          return new Preview(total, failed, shown, faults, file.notes(), file.columns());
        });
  }

  public List<ColumnUse> columns(List<FormField> fields, Upload upload, Hints hints) {
    try {
      return Rows.open(upload.path(), fields, hints).columns();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public Staged stage(Template template, Upload upload, Hints hints) {
    UUID batch = Ids.next(clock.instant());
    try {
      return read(
          template,
          upload,
          hints,
          (file, rows) ->
              new Staged(
                  batch,
                  template,
                  store(batch, template, rows),
                  file.notes(),
                  hints.aim().corrects()));
    } catch (Failure refused) {
      transactions.run(
          () ->
              entities
                  .createQuery("delete from Part p where p.batchId = :batch")
                  .setParameter("batch", batch)
                  .executeUpdate());
      throw refused;
    }
  }

  private int store(UUID batch, Template template, Iterator<Row> rows) {
    int total = 0;
    for (int position = 0; rows.hasNext(); position++) {
      List<Item> items = new ArrayList<>();
      for (long size = 0; rows.hasNext() && items.size() < PART_ROWS && size < PART_BYTES; ) {
        Row row = counted(rows.next(), ++total);
        size += Documents.text(row.request()).length();
        items.add(itemOf(template, row));
      }
      var part = new Part(batch, template.project(), position, items, clock.instant(), sealer);
      transactions.run(() -> entities.persist(part));
    }
    return total;
  }

  private Item itemOf(Template template, Row row) {
    String contact =
        Field.root(row.request())
            .get("recipient")
            .parse(text -> Recipient.parse(text, template.chain()))
            .map(
                whom ->
                    whom instanceof Recipient.Custodial custodial
                        ? custodial.contact().canonical()
                        : "")
            .orElseGet(() -> corrections.contactOf(template, row));
    var item =
        new Item(
            row.number(),
            row.recipient(),
            contact,
            Optional.of(row.request()),
            Optional.empty(),
            "");
    return row.faults().isEmpty()
        ? item
        : item.failed(
            row.faults().stream().map(Row.Fault::toString).collect(Collectors.joining("; ")));
  }

  /** A cell that could not be read is missing from the request, which is no second fault. */
  private List<Row.Fault> faultsOf(Template template, Aim aim, Rows file, Row row) {
    List<Row.Fault> faults = new ArrayList<>(row.faults());
    try {
      if (aim.corrects()) {
        corrections.read(template, row.request());
      } else {
        requests.read(template, row.request());
      }
    } catch (Failure failure) {
      failure.problems().stream()
          .map(
              problem ->
                  new Row.Fault(row.number(), file.columnAt(problem.path()), problem.message()))
          .filter(
              fault ->
                  row.faults().stream()
                      .noneMatch(
                          known ->
                              known.column().isEmpty() || known.column().equals(fault.column())))
          .forEach(faults::add);
    }
    return faults;
  }

  private <T> T read(Template template, Upload upload, Hints hints, Reading<T> reading) {
    requests.requireOpen(template);
    readers.acquireUninterruptibly();
    try {
      Rows file =
          Rows.open(
              upload.path(),
              FormFields.of(types.get(template.spec().type())),
              hints,
              LocalDate.ofInstant(clock.instant(), ZoneOffset.UTC));
      try (Stream<Row> rows = file.read()) {
        boolean skipsIdle = hints.aim() == Aim.CORRECT_CHANGED;
        Iterator<Row> each =
            rows.filter(row -> !(skipsIdle && corrections.isIdle(template, row))).iterator();
        if (!each.hasNext()) {
          throw Failure.invalid(
              String.join(
                  ". ",
                  Stream.concat(
                          Stream.of(
                              skipsIdle
                                  ? "no row of the file changes its credential"
                                  : "the file has no rows to issue below its header"),
                          file.notes().stream())
                      .toList()));
        }
        return reading.from(file, each);
      }
    } catch (NoSuchFileException e) {
      throw Failure.invalid("the file was kept for an hour; choose it again");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      readers.release();
    }
  }

  private static Row counted(Row row, int count) {
    if (count > MAX_ROWS) {
      throw Failure.of(
          Failure.Kind.TOO_LARGE, "The file has more than the limit of 1,000,000 rows");
    }
    return row;
  }
}
