package org.attestry.architecture;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaMethod;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import jakarta.json.JsonObject;
import jakarta.ws.rs.HttpMethod;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.attestry.identity.rest.Access;
import org.attestry.kernel.json.Documents;
import org.attestry.server.operation.ApiDescription;
import org.attestry.types.schema.Draft;
import org.attestry.types.schema.SchemaGraph;
import org.attestry.types.schema.SchemaSource;
import org.attestry.types.validation.Validator;
import org.junit.jupiter.api.Test;

class OpenApiTest {
  private static final JsonObject DOCUMENT = ApiDescription.whole();
  private static final Pattern ALTERNATIVES = Pattern.compile("\\{\\w+: ([^}]+)}");

  @Test
  void itHasExactlyTheRoutesAndTheirScopes() {
    Set<String> documented = new TreeSet<>();
    DOCUMENT
        .getJsonObject("paths")
        .forEach(
            (path, methods) ->
                methods
                    .asJsonObject()
                    .forEach(
                        (method, operation) -> {
                          List<String> scopes =
                              Documents.findItems(operation, "security").stream()
                                  .flatMap(one -> one.asJsonObject().values().stream())
                                  .map(list -> list.asJsonArray().getString(0))
                                  .toList();
                          documented.add(
                              method.toUpperCase(Locale.ROOT)
                                  + " "
                                  + path.replaceFirst("^/(metrics|openapi)", "/api/$1")
                                  + " "
                                  + scopes);
                        }));
    // These are not JAX-RS routes.
    documented.removeIf(route -> !route.contains(" /api/"));
    assertThat(
            new ClassFileImporter()
                .importPackages("org.attestry").stream()
                    .flatMap(type -> type.getMethods().stream())
                    .filter(method -> method.isAnnotatedWith(Access.class))
                    .flatMap(OpenApiTest::routes)
                    .distinct())
        .containsExactlyInAnyOrderElementsOf(documented);
  }

  @Test
  void everyExampleFitsItsSchema() {
    DOCUMENT
        .getJsonObject("components")
        .getJsonObject("schemas")
        .forEach(
            (name, schema) -> {
              JsonObject root =
                  Documents.parse(
                      Documents.object()
                          .add("$ref", "#/$defs/" + name)
                          .add("$defs", DOCUMENT.getValue("/components/schemas"))
                          .build()
                          .toString()
                          .replace("#/components/schemas/", "#/$defs/"));
              Validator validator =
                  Validator.of(
                      SchemaGraph.link(
                          root,
                          SchemaGraph.NOWHERE,
                          Draft.DRAFT_2020_12,
                          SchemaSource.of(Map.of())));
              assertThat(
                      Documents.findItems(schema, "examples").stream()
                          .flatMap(example -> validator.problems(example).stream()))
                  .as(name)
                  .isEmpty();
            });
  }

  private static Stream<String> routes(JavaMethod route) {
    String verb =
        route.getAnnotations().stream()
            .filter(annotation -> annotation.getRawType().isAnnotatedWith(HttpMethod.class))
            .findFirst()
            .orElseThrow()
            .getRawType()
            .getSimpleName();
    String path =
        "/api/"
            + route.getOwner().getAnnotationOfType(Path.class).value()
            + route.tryGetAnnotationOfType(Path.class).map(below -> "/" + below.value()).orElse("");
    Matcher choice = ALTERNATIVES.matcher(path.replace("//", "/"));
    Stream<String> paths =
        choice.find()
            ? Stream.of(choice.group(1).split("\\|")).toList().stream().map(choice::replaceFirst)
            : Stream.of(path.replace("//", "/"));
    return paths.map(
        each -> verb + " " + each + " " + List.of(route.getAnnotationOfType(Access.class).value()));
  }
}
