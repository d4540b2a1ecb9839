package org.attestry.server.looks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.IntStream;
import org.attestry.issuance.table.ColumnUse;
import org.junit.jupiter.api.Test;

class SheetTypeTest {
  /** From "heading=example", as the reader of tables gives columns that it cannot place. */
  private static List<ColumnUse> columns(String... given) {
    return IntStream.range(0, given.length)
        .mapToObj(
            index -> {
              String[] parts = given[index].split("=", -1);
              return new ColumnUse(
                  "$" + (char) ('A' + index), parts[0], parts[1], ColumnUse.INCLUDE);
            })
        .toList();
  }

  private static List<String> uses(String... given) {
    return SheetType.propose(columns(given)).stream().map(ColumnUse::use).toList();
  }

  @Test
  void nameIsTheOtherHalfBesideAFirstOrALastName() {
    assertThat(uses("Vorname=Zoë", "Name=Ferrant")).containsExactly("firstName", "lastName");
    assertThat(uses("Nombre=José", "Apellidos=Núñez")).containsExactly("firstName", "lastName");
    assertThat(uses("氏名=山田太郎", "Name=Taro")).containsExactly("name", "include");
  }

  @Test
  void theOnlyEmailsAreTheHoldersAndOtherContactsAreLeftOut() {
    assertThat(uses("メール=a@example.com", "Tel=030 555 0142", "Day=2026-06-30"))
        .containsExactly("recipient", "ignore", "include");
    List<ColumnUse> two = SheetType.propose(columns("Own=a@example.com", "Parent=b@example.com"));
    assertThat(two).extracting(ColumnUse::use).containsOnly("ignore");
    assertThatThrownBy(() -> SheetType.check(two)).hasMessageContaining("which column");
  }

  @Test
  void everyHeadingGetsAClaimOfItsOwnAndNoCellGetsIntoTheType() {
    Starter starter =
        SheetType.of(
                columns(
                    "Final grade=secret", "final-grade=x", "id=x", "@context=x", "2025=x", "=x"))
            .starter();
    assertThat(starter.fields().keySet())
        .containsExactly("finalGrade", "finalGrade2", "id2", "context", "field2025", "columnF");
    assertThat(starter.schema("Class").toString()).doesNotContain("secret");
  }
}
