package org.attestry.formats.jsonld;

import static org.assertj.core.api.Assertions.assertThat;

import com.apicatalog.jsonld.context.ActiveContext;
import jakarta.json.JsonValue;
import java.util.List;
import org.attestry.formats.codec.Budget;
import org.attestry.formats.codec.Members;
import org.attestry.formats.codec.Sha;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Resources;
import org.junit.jupiter.api.Test;

class PinnedContextsTest {
  @Test
  void eachContextHasItsSourceItsLicenceAndItsHashAndCanBeProcessed() {
    List<JsonValue> entries =
        Documents.findItems(
            Resources.json(PinnedContexts.class, "contexts/index.json"), "contexts");
    assertThat(entries).isNotEmpty();
    for (JsonValue entry : entries) {
      String file = Members.text(entry, "file");
      assertThat(Sha.SHA_256.hex(Resources.text(PinnedContexts.class, "contexts/" + file)))
          .as(file)
          .isEqualTo(Members.text(entry, "sha256"));
      assertThat(Members.text(entry, "source")).startsWith("https://");
      assertThat(Members.text(entry, "licence")).isNotBlank();
      for (JsonValue url : Documents.findItems(entry, "urls")) {
        ActiveContext context =
            Contexts.apply(Contexts.EMPTY, url, Contexts.Scope.DOCUMENT, new Budget());
        assertThat(!context.getTerms().isEmpty() || context.getVocabularyMapping() != null)
            .as(file)
            .isTrue();
      }
    }
  }
}
