package org.attestry.issuance.table;

import jakarta.json.JsonValue;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.attestry.identity.ethereum.Address;
import org.attestry.identity.ethereum.Chain;
import org.attestry.identity.holder.Recipient;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;

/** Rows of which those with one holder and the same claims are given once, or at least named. */
final class Unrepeated implements Rows {
  /** A holder is the same on every chain. */
  private static final Chain ANY_CHAIN = new Chain("any");

  private final Rows all;
  private final boolean keepsRepeats;
  private RowCount repeats = new RowCount();

  Unrepeated(Rows all, boolean keepsRepeats) {
    this.all = all;
    this.keepsRepeats = keepsRepeats;
  }

  @Override
  public Stream<Row> read() throws IOException {
    var seen = new Fingerprints();
    repeats = new RowCount();
    return all.read()
        .filter(
            row -> {
              boolean isNew = !row.faults().isEmpty() || seen.add(meaningOf(row));
              if (!isNew) {
                repeats.add(row.number());
              }
              return isNew || keepsRepeats;
            });
  }

  @Override
  public List<String> notes() {
    Optional<String> note =
        keepsRepeats
            ? repeats
                .words()
                .map(rows -> "Issued again, though a repeat of an earlier one: " + rows)
            : Omission.REPEATED.noteOn(repeats);
    return Stream.concat(all.notes().stream(), note.stream()).toList();
  }

  @Override
  public List<ColumnUse> columns() {
    return all.columns();
  }

  @Override
  public String columnAt(String pointer) {
    return all.columnAt(pointer);
  }

  /** A row without a usable recipient repeats none: each such row is reported. */
  private static String meaningOf(Row row) {
    try {
      Recipient whom = Recipient.parse(row.recipient(), ANY_CHAIN);
      Object holder =
          whom instanceof Recipient.Identified known
              ? known.did().address().map(Address::lowerCase).orElse(known.did().value())
              : ((Recipient.Custodial) whom).contact().canonical();
      return holder
          + " "
          + Documents.text(
              Documents.sorted(row.request().getOrDefault("credential", JsonValue.NULL)));
    } catch (Failure unusable) {
      return String.valueOf(row.number());
    }
  }
}
