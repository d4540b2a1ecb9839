package org.attestry.types.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.attestry.kernel.testing.TestJson.json;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.util.List;
import java.util.stream.Stream;
import org.attestry.kernel.failure.Problem;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.testing.Shared;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class LibraryTest {
  @TestFactory
  Stream<DynamicTest> itAgreesWithTheVendorsSdkQuirksAside() {
    return Shared.objects("corpus/verified/cases.json").stream()
        .filter(example -> !example.containsKey("quirk"))
        .map(
            example ->
                dynamicTest(
                    example.getString("type") + ": " + example.getString("note"),
                    () ->
                        assertThat(
                                Library.find(example.getString("type"))
                                    .filter(
                                        type ->
                                            Library.problems(type, example.get("data")).isEmpty())
                                    .isPresent())
                            .isEqualTo(example.getBoolean("valid"))));
  }

  @Test
  void itHasTheVendorsTypesKeysFieldsAndChildren() {
    List<JsonObject> facts =
        Shared.read("corpus/verified/library.json")
            .asJsonObject()
            .getJsonArray("types")
            .getValuesAs(JsonObject.class);
    assertThat(Library.all()).hasSize(49).hasSameSizeAs(facts);
    for (JsonObject fact : facts) {
      LibraryType type = Library.find(fact.getString("name")).orElseThrow();
      assertThat(LibraryType.keyOf(type.name())).isEqualTo(fact.getString("key"));
      assertThat(type.children())
          .extracting(LibraryType::name)
          .containsExactlyInAnyOrderElementsOf(names(fact, "children", "type"));
      assertThat(type.ownField().stream())
          .containsExactlyElementsOf(
              names(fact, type.isComposite() ? "legacyFields" : "fields", "name"));
    }
  }

  @Test
  void everyExampleIsValid() {
    for (LibraryType type : Library.all()) {
      type.ownField()
          .ifPresent(
              field -> {
                JsonValue example = type.fields().get(field).getJsonArray("examples").get(0);
                assertThat(Library.problems(type, Documents.object().add(field, example).build()))
                    .as(type.name())
                    .isEmpty();
              });
    }
  }

  @Test
  void aCompositesFieldsHaveToBeValidTogether() {
    assertThat(paths("AddressCredential", "{'country': 'US', 'state': 'ENG', 'zipCode': '1'}"))
        .containsExactly("/state", "/zipCode");
    assertThat(paths("AnnualIncomeCredential", "{'amount': '1'}")).containsExactly("/currency");
    assertThat(paths("EmployerCredential", "{'title': 'Potter', 'currency': 'EUR'}"))
        .containsExactly("/amount");
    assertThat(paths("EmailCredential", "{'email': 'a@" + "b.".repeat(50_000) + "'}"))
        .containsExactly("/email");
  }

  private static List<String> paths(String type, String data) {
    return Library.problems(Library.find(type).orElseThrow(), json(data)).stream()
        .map(Problem::path)
        .toList();
  }

  private static List<String> names(JsonObject fact, String list, String member) {
    return Documents.findItems(fact, list).stream()
        .map(item -> item.asJsonObject().getString(member))
        .toList();
  }
}
