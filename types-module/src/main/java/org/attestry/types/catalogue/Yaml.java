package org.attestry.types.catalogue;

import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonValue;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Place;
import org.attestry.kernel.json.StrictJson;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.YamlUnicodeReader;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.nodes.Tag;
import org.snakeyaml.engine.v2.schema.CoreSchema;

/** Reads a schema that is written in YAML 1.2, under the limits of JSON. */
public final class Yaml {
  private static final Pattern NUMBER = Pattern.compile("[-+]?\\.?\\d.*");

  /** Aliases could otherwise make a small text stand for a vast document. */
  private int allowance = StrictJson.MAX_BYTES;

  private Yaml() {}

  /** A text that starts as JSON does is read as JSON, so that its faults are named as such. */
  public static JsonValue orJson(byte[] bytes) {
    if (bytes.length > StrictJson.MAX_BYTES) {
      return StrictJson.read(bytes);
    }
    String text = decoded(bytes).strip();
    return text.isEmpty() || text.startsWith("{") || text.startsWith("[") || text.startsWith("<")
        ? StrictJson.read(bytes)
        : read(bytes);
  }

  public static JsonValue read(byte[] bytes) {
    if (bytes.length > StrictJson.MAX_BYTES) {
      throw tooLarge();
    }
    LoadSettings settings =
        LoadSettings.builder()
            .setSchema(new CoreSchema())
            .setMaxAliasesForCollections(10_000)
            .build();
    try {
      Node root =
          new Compose(settings)
              .composeString(decoded(bytes))
              .orElseThrow(() -> Failure.invalid("expected YAML, got nothing"));
      return StrictJson.read(Documents.bytes(new Yaml().value(root, Place.ROOT, 1)));
    } catch (MarkedYamlEngineException e) {
      String where =
          e.getProblemMark().map(mark -> " near line " + (mark.getLine() + 1)).orElse("");
      throw Failure.invalid("not valid YAML" + where + ": " + e.getProblem());
    } catch (YamlEngineException e) {
      throw Failure.invalid("not valid YAML: " + e.getMessage());
    } catch (StackOverflowError e) {
      throw tooDeep(Place.ROOT);
    }
  }

  private JsonValue value(Node node, Place place, int depth) {
    allowance -= node instanceof ScalarNode scalar ? 1 + scalar.getValue().length() : 1;
    if (allowance < 0) {
      throw tooLarge();
    }
    if (node instanceof ScalarNode scalar) {
      return scalar(scalar, place);
    }
    if (depth > StrictJson.MAX_DEPTH) {
      throw tooDeep(place);
    }
    if (node instanceof MappingNode mapping) {
      return object(mapping, place, depth);
    }
    List<JsonValue> items = new ArrayList<>();
    for (Node item : ((SequenceNode) node).getValue()) {
      items.add(value(item, place.item(items.size()), depth + 1));
    }
    return Documents.array(items);
  }

  private JsonValue object(MappingNode mapping, Place place, int depth) {
    JsonObjectBuilder members = Documents.object();
    Set<String> names = new HashSet<>();
    for (NodeTuple member : mapping.getValue()) {
      if (!(member.getKeyNode() instanceof ScalarNode key)) {
        throw place.invalid("expected every key to be a text");
      }
      Place inner = place.member(key.getValue());
      if (!names.add(key.getValue())) {
        throw inner.invalid("this member name is repeated; give it once");
      }
      allowance -= key.getValue().length();
      members.add(key.getValue(), value(member.getValueNode(), inner, depth + 1));
    }
    return members.build();
  }

  private static JsonValue scalar(ScalarNode scalar, Place place) {
    Tag tag = scalar.getTag();
    String text = scalar.getValue();
    if (tag.equals(Tag.NULL)) {
      return JsonValue.NULL;
    }
    if (tag.equals(Tag.BOOL)) {
      return text.equalsIgnoreCase("true") ? JsonValue.TRUE : JsonValue.FALSE;
    }
    if (!tag.equals(Tag.INT) && !tag.equals(Tag.FLOAT)) {
      return Documents.string(text);
    }
    try {
      if (text.length() <= 400 && NUMBER.matcher(text).matches()) {
        return Documents.number(new BigDecimal(text));
      }
    } catch (NumberFormatException otherBase) {
      throw noNumber(text, place);
    }
    throw noNumber(text, place);
  }

  private static String decoded(byte[] bytes) {
    var text = new StringWriter();
    try (var reader = new YamlUnicodeReader(new ByteArrayInputStream(bytes))) {
      reader.transferTo(text);
    } catch (IOException e) {
      throw Failure.invalid("the text is not in UTF-8; save it so");
    }
    return text.toString();
  }

  private static Failure noNumber(String text, Place place) {
    return place.invalid(
        Documents.quote(text)
            + " is no decimal number; write it as one, or in quotes if it is a text");
  }

  private static Failure tooDeep(Place place) {
    return place.invalid("nested deeper than the limit of " + StrictJson.MAX_DEPTH + " levels");
  }

  private static Failure tooLarge() {
    return Failure.of(Failure.Kind.TOO_LARGE, "The YAML is larger than the limit of 2 MiB");
  }
}
