package org.attestry.types.catalogue;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObject;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.attestry.identity.project.ProjectId;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.StrictJson;
import org.attestry.kernel.outbound.CallFailed;
import org.attestry.kernel.outbound.Outbound;
import org.attestry.kernel.settings.Settings;
import org.attestry.types.definition.Definition;
import org.attestry.types.definition.FieldList;
import org.attestry.types.definition.SchemaReader;

/** Makes a type out of a request in any dialect, fetching what it refers to. Stores nothing. */
@Singleton
public class TypeIntake {
  private static final Duration FETCHING_TIME = Duration.ofSeconds(20);

  private final Outbound outbound;
  private final URI baseUrl;
  private final Clock clock;

  @Inject
  TypeIntake(Outbound outbound, Settings settings, Clock clock) {
    this.outbound = outbound;
    this.baseUrl = settings.baseUrl();
    this.clock = clock;
  }

  public CredentialType readUnnamed(ProjectId project, JsonObject request) {
    return read(TypeId.of(project, UUID.randomUUID().toString()), false, request);
  }

  CredentialType read(TypeId id, boolean nameIsChosen, JsonObject request) {
    String url = id.url(baseUrl);
    return new CredentialType(
        id,
        url,
        request.containsKey(FieldList.FIELDS)
            ? FieldList.read(request, id.name())
            : schema(request, new SchemaReader.Name(id.name(), nameIsChosen), url));
  }

  private Definition schema(JsonObject request, SchemaReader.Name name, String ownUrl) {
    var fetches = new Fetches(clock.instant().plus(FETCHING_TIME));
    var reader = new SchemaReader(url -> fetches.fetch(url).json(), Map.of());
    Optional<String> id = SchemaReader.idOf(request);
    if (id.isPresent() && request.size() == 1) {
      return Failure.at("/$id", () -> fetchAndRead(id.get(), fetches, reader, name));
    }
    if (id.filter(ownUrl::equals).isPresent()) {
      // The type's own typeSchema, sent back.
      return reader.read(Documents.object(request).remove("$id").build(), name, Optional.empty());
    }
    id.ifPresent(foreign -> Failure.at("/$id", () -> requireForeign(foreign)));
    return reader.read(request, name, Optional.empty());
  }

  private Definition fetchAndRead(
      String url, Fetches fetches, SchemaReader reader, SchemaReader.Name name) {
    try {
      Outbound.Fetched fetched = fetches.fetch(requireForeign(url));
      if (!(fetched.json() instanceof JsonObject schema)) {
        throw Failure.invalid("expected a JSON Schema, got " + Documents.describe(fetched.json()));
      }
      SchemaReader.idOf(schema).ifPresent(this::requireForeign);
      return reader.read(schema, name, Optional.of(fetched.url()));
    } catch (Failure failure) {
      throw Failure.invalid("cannot import this URL: " + failure.getMessage());
    }
  }

  /** A schema that claimed one of our addresses could pass for another project's type. */
  private String requireForeign(String id) {
    if (id.toLowerCase(Locale.ROOT).startsWith(baseUrl.toString().toLowerCase(Locale.ROOT) + "/")) {
      throw Failure.invalid(
          "this is an address on this server; use that type by its id, or leave $id out to make a copy");
    }
    return id;
  }

  /** The fetches of one request, which share a limit on time and on size. */
  private final class Fetches {
    private final Instant deadline;
    private long bytes;

    Fetches(Instant deadline) {
      this.deadline = deadline;
    }

    Outbound.Fetched fetch(String url) {
      if (clock.instant().isAfter(deadline)) {
        throw Failure.invalid("fetching the schema's documents passed the limit of 20 seconds");
      }
      try {
        Outbound.Fetched fetched = outbound.fetchFollowingRedirects(url, Yaml::orJson);
        bytes += Documents.bytes(fetched.json()).length;
        if (bytes > StrictJson.MAX_BYTES) {
          throw Failure.invalid("the schema's documents together pass the limit of 2 MiB");
        }
        return fetched;
      } catch (CallFailed e) {
        throw Failure.invalid(e.getMessage());
      }
    }
  }
}
