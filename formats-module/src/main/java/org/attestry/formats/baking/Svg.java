package org.attestry.formats.baking;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** An SVG in UTF-8. It may name a DTD, which is never read, but may declare nothing itself. */
final class Svg {
  private static final String NAMESPACE = "https://purl.imsglobal.org/ob/v3p0";
  private static final int MAX_MARKUP = 200_000;
  private static final int MAX_DEPTH = 128;

  private Svg() {}

  static byte[] bake(byte[] svg, String badge) {
    Document document = parse(svg);
    Element root = document.getDocumentElement();
    elements(document).forEach(old -> old.getParentNode().removeChild(old));
    root.setAttributeNS(XMLConstants.XMLNS_ATTRIBUTE_NS_URI, "xmlns:openbadges", NAMESPACE);
    Element element = document.createElementNS(NAMESPACE, "openbadges:credential");
    if (badge.startsWith("{")) {
      element.appendChild(document.createCDATASection(badge));
    } else {
      element.setAttribute("verify", badge);
    }
    root.insertBefore(element, root.getFirstChild());
    var baked = new StringWriter();
    try {
      TransformerFactory.newDefaultInstance()
          .newTransformer()
          .transform(new DOMSource(root), new StreamResult(baked));
    } catch (TransformerException e) {
      throw Failure.invalid("the SVG cannot be written again");
    }
    return baked.toString().getBytes(UTF_8);
  }

  /** At most two. A signed badge of version 2.0 is in {@code verify}, whatever the body holds. */
  static List<String> badges(byte[] svg) {
    return elements(parse(svg)).stream()
        .limit(2)
        .map(
            element -> {
              String verify = element.getAttribute("verify");
              return element.getTextContent().isBlank() || verify.startsWith("ey")
                  ? verify
                  : element.getTextContent();
            })
        .toList();
  }

  private static List<Element> elements(Document document) {
    return Stream.of(
            document.getElementsByTagNameNS(NAMESPACE, "credential"),
            document.getElementsByTagNameNS("http://openbadges.org", "assertion"))
        .flatMap(Svg::stream)
        .toList();
  }

  private static Stream<Element> stream(NodeList nodes) {
    return IntStream.range(0, nodes.getLength()).mapToObj(index -> (Element) nodes.item(index));
  }

  private static Document parse(byte[] svg) {
    String text = new String(svg, UTF_8);
    if (text.contains("<!ENTITY") || text.contains("<!ATTLIST") || text.contains("<!ELEMENT")) {
      throw Failure.invalid("the SVG declares entities or a DTD of its own, which are not read");
    }
    if (text.chars().filter(c -> c == '<' || c == '=').count() > MAX_MARKUP) {
      throw Failure.invalid(
          "the SVG has more than the limit of " + MAX_MARKUP + " tags and attributes");
    }
    try {
      var factory = DocumentBuilderFactory.newDefaultNSInstance();
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      factory.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
      factory.setAttribute(XMLConstants.ACCESS_EXTERNAL_DTD, "");
      factory.setAttribute("jdk.xml.maxElementDepth", MAX_DEPTH);
      factory.setAttribute("jdk.xml.elementAttributeLimit", MAX_DEPTH);
      var builder = factory.newDocumentBuilder();
      builder.setErrorHandler(new DefaultHandler());
      Document document =
          builder.parse(
              new InputSource(
                  new StringReader(text.startsWith("\ufeff") ? text.substring(1) : text)));
      if (!"svg".equals(document.getDocumentElement().getLocalName())) {
        throw Failure.invalid("expected an SVG image");
      }
      return document;
    } catch (SAXException | IOException e) {
      throw Failure.invalid(
          "the SVG cannot be read: " + Documents.shorten("" + e.getMessage(), 200));
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException(e);
    }
  }
}
