package org.attestry.issuance.workbook;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.Closeable;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * A walk through one XML part, by local names alone, so that Strict Open XML reads like the usual
 * kind. It expands no entity, and no tag, text or {@link #hold held} element may pass a row's
 * limit.
 */
final class Xml implements Closeable {
  private static final int MAX_DEPTH = 200;
  private static final XMLInputFactory PARSERS = new InputFactoryImpl();

  static {
    PARSERS.setProperty(XMLInputFactory.SUPPORT_DTD, false);
  }

  private final InputStream part;
  private final XMLStreamReader reader;
  private int depth;
  private int heldFrom = Integer.MAX_VALUE;
  private long held;

  Xml(Archive archive, String name) throws IOException {
    this.part =
        new FilterInputStream(archive.open(name)) {
          @Override
          public int read(byte[] into, int offset, int length) throws IOException {
            int count = super.read(into, offset, length);
            held += count;
            Limits.ROW.check(held);
            return count;
          }
        };
    try {
      this.reader = PARSERS.createXMLStreamReader(part);
    } catch (XMLStreamException e) {
      part.close();
      throw new IOException(e);
    }
  }

  /** Moves to the next element of the part. */
  boolean next() throws IOException {
    return nextWithin(0);
  }

  /** Moves to the next element at any depth inside the one at this depth, or else to its end. */
  boolean nextWithin(int parent) throws IOException {
    while (step(parent)) {
      if (reader.isStartElement()) {
        return true;
      }
    }
    return false;
  }

  /**
   * Moves to the next tag or piece of text inside the element at this depth, or else to its end.
   */
  boolean step(int parent) throws IOException {
    if (depth < heldFrom) {
      heldFrom = Integer.MAX_VALUE;
      held = 0;
    }
    try {
      if (depth < parent || !reader.hasNext()) {
        return false;
      }
      reader.next();
    } catch (XMLStreamException e) {
      throw new IOException(e);
    }
    depth += reader.isStartElement() ? 1 : reader.isEndElement() ? -1 : 0;
    if (depth > MAX_DEPTH) {
      throw new IOException("nested too deeply");
    }
    return depth >= parent;
  }

  /** Says that all of the current element will be kept, and gives its depth. */
  int hold() {
    heldFrom = Math.min(heldFrom, depth);
    return depth;
  }

  /** Moves to the end of the current element. */
  void skip() throws IOException {
    for (int own = depth; depth >= own; ) {
      step(own);
    }
  }

  /** All text in the current element. */
  String text() throws IOException {
    var text = new StringBuilder();
    for (int own = hold(); step(own); ) {
      text.append(characters());
    }
    return text.toString();
  }

  /** Empty unless the walk is at a piece of text. */
  String characters() {
    return reader.isCharacters() || reader.getEventType() == XMLStreamConstants.CDATA
        ? reader.getText()
        : "";
  }

  int depth() {
    return depth;
  }

  /** Empty unless the walk is at an element's start. */
  String name() {
    return reader.isStartElement() ? reader.getLocalName() : "";
  }

  boolean is(String name) {
    return name().equals(name);
  }

  /** Empty if it is absent. Of two with one local name, the later counts. */
  String attribute(String name) {
    for (int index = reader.getAttributeCount() - 1; index >= 0; index--) {
      if (reader.getAttributeLocalName(index).equals(name)) {
        return reader.getAttributeValue(index);
      }
    }
    return "";
  }

  boolean flag(String name) {
    String value = attribute(name);
    return value.equals("1") || value.equals("true");
  }

  int count(String name, int otherwise) {
    String value = attribute(name);
    return value.isEmpty() ? otherwise : Math.max(0, Integer.parseInt(value));
  }

  @Override
  public void close() throws IOException {
    part.close();
  }
}
