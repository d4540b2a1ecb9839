package org.attestry.formats.jsonld;

import com.apicatalog.jsonld.JsonLdError;
import com.apicatalog.jsonld.JsonLdErrorCode;
import com.apicatalog.jsonld.JsonLdOptions;
import com.apicatalog.jsonld.context.ActiveContext;
import com.apicatalog.jsonld.context.TermDefinition;
import com.apicatalog.jsonld.document.Document;
import com.apicatalog.jsonld.document.JsonDocument;
import com.apicatalog.jsonld.loader.DocumentLoaderOptions;
import com.apicatalog.jsonld.processor.ProcessingRuntime;
import com.apicatalog.jsonld.uri.UriValidationPolicy;
import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.json.JsonValue;
import java.net.URI;
import java.util.Locale;
import org.attestry.formats.codec.Budget;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.jspecify.annotations.Nullable;

/** Processes contexts with Titanium, and keeps the results, which nothing changes afterwards. */
final class Contexts {
  static final ActiveContext EMPTY = new ActiveContext(ProcessingRuntime.of(options()));

  private static final int KEPT_BYTES = 64 << 20;
  private static final int BYTES_FOR_A_CHARACTER = 16;
  private static final int BYTES_FOR_A_TERM = 200;
  private static final Cache<Step, Processed> KEPT =
      Caffeine.newBuilder()
          .maximumWeight(KEPT_BYTES)
          .<Step, Processed>weigher((step, processed) -> processed.bytes())
          .executor(Runnable::run)
          .build();

  /** A result keeps alive the context that it was made from, so it weighs that much more. */
  private static final Cache<ActiveContext, Integer> WEIGHTS =
      Caffeine.newBuilder().weakKeys().executor(Runnable::run).build();

  /** Where a context stands, which decides what it may redefine and how far down it reaches. */
  enum Scope {
    DOCUMENT,
    PROPERTY,
    TYPE
  }

  private record Step(ActiveContext from, JsonValue context, Scope scope) {}

  private record Processed(ActiveContext context, int bytes) {}

  private Contexts() {}

  /** Applies a context that has been through {@link Inlining}, or is part of one that has. */
  static ActiveContext apply(ActiveContext from, JsonValue context, Scope scope, Budget budget) {
    var step = new Step(from, context, scope);
    Processed processed = KEPT.getIfPresent(step);
    if (processed == null) {
      processed = process(step, budget);
      KEPT.put(step, processed);
    }
    return processed.context();
  }

  /** What a name stands for: a keyword, an IRI, or a text that is neither if it is undefined. */
  static String expand(ActiveContext context, String name, boolean vocabulary) {
    if (name.startsWith("@")) {
      return name;
    }
    try {
      String iri = context.uriExpansion().vocab(vocabulary).documentRelative(false).expand(name);
      if (iri != null && !vocabulary && context.getBaseUri() != null) {
        iri = context.uriExpansion().documentRelative(true).expand(name);
      }
      return iri == null ? "" : iri;
    } catch (JsonLdError | IllegalArgumentException e) {
      return "";
    }
  }

  private static Processed process(Step step, Budget budget) {
    var cost = new ContextCost(step.context());
    budget.spend(cost.steps(step.from().getTerms().size()), "processing its contexts");
    ActiveContext result = create(step);
    long bytes = 1_000 + (long) BYTES_FOR_A_CHARACTER * Documents.text(step.context()).length();
    for (TermDefinition term : result.getTermsMapping().values()) {
      bytes += BYTES_FOR_A_TERM + length(term.getUriMapping()) + length(term.getTypeMapping());
    }
    bytes += length(result.getVocabularyMapping());
    budget.spend(bytes / 20, "processing its contexts");
    int weight = (int) Math.min(bytes + WEIGHTS.get(step.from(), unused -> 0), KEPT_BYTES + 1L);
    WEIGHTS.put(result, weight);
    return new Processed(result, weight);
  }

  private static ActiveContext create(Step step) {
    try {
      return step.from()
          .newContext()
          .overrideProtected(step.scope() == Scope.PROPERTY)
          .propagate(step.scope() != Scope.TYPE)
          .create(step.context(), null);
    } catch (JsonLdError e) {
      JsonLdError cause = e;
      while (cause.getCause() instanceof JsonLdError deeper) {
        cause = deeper;
      }
      throw Failure.invalid(
          "a context is not valid JSON-LD: "
              + cause.getCode().name().replace('_', ' ').toLowerCase(Locale.ROOT));
    } catch (RuntimeException | StackOverflowError e) {
      // Titanium recurses through terms that are defined by others, and trusts their JSON types.
      throw Failure.invalid("a context is not valid JSON-LD");
    }
  }

  private static int length(@Nullable String iri) {
    if (iri != null && iri.length() > ContextCost.MAX_IRI) {
      throw ContextCost.tooLong(iri);
    }
    return iri == null ? 0 : iri.length();
  }

  private static JsonLdOptions options() {
    var options = new JsonLdOptions(Contexts::pinned);
    options.setContextCache(null);
    options.setUriValidation(UriValidationPolicy.SchemeOnly);
    return options;
  }

  private static Document pinned(URI url, DocumentLoaderOptions unused) throws JsonLdError {
    Document document =
        JsonDocument.of(
            PinnedContexts.at(url.toString())
                .orElseThrow(() -> new JsonLdError(JsonLdErrorCode.LOADING_DOCUMENT_FAILED)));
    document.setDocumentUrl(url);
    return document;
  }
}
