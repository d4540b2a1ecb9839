package org.attestry.certificates.pdf;

import jakarta.json.JsonObject;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.Deflater;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdfwriter.compress.CompressParameters;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDDocumentCatalog;
import org.apache.pdfbox.pdmodel.PDDocumentNameDictionary;
import org.apache.pdfbox.pdmodel.PDEmbeddedFilesNameTreeNode;
import org.apache.pdfbox.pdmodel.common.filespecification.PDComplexFileSpecification;
import org.apache.pdfbox.pdmodel.common.filespecification.PDEmbeddedFile;
import org.apache.pdfbox.pdmodel.interactive.viewerpreferences.PDViewerPreferences;
import org.attestry.certificates.drawing.Page;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.text.Language;

/** A certificate as a PDF file. */
public record Pdf(
    List<Page> pages,
    String title,
    String author,
    Language language,
    Optional<JsonObject> credential) {
  private static final String ATTACHMENT = "credential.json";

  public byte[] bytes() {
    try (var document = new PDDocument()) {
      document.getDocument().setVersion(1.7f);
      document.getDocumentCatalog().setVersion("1.7");
      document.getDocumentCatalog().setLanguage(language.tag());
      document.getDocumentCatalog().setViewerPreferences(preferences());
      document.getDocumentInformation().setTitle(title);
      document.getDocumentInformation().setAuthor(author);
      document.getDocumentInformation().setCreator("Attestry");
      var streams = new Streams(document);
      PdfPainter.paint(pages, streams);
      credential.ifPresent(signed -> attach(Documents.bytes(signed), streams));
      var file = new ByteArrayOutputStream(1 << 17);
      document.save(file, CompressParameters.NO_COMPRESSION);
      return file.toByteArray();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Chromium orders the words of copied text by this direction. */
  private PDViewerPreferences preferences() {
    var preferences = new PDViewerPreferences();
    preferences.setDisplayDocTitle(true);
    preferences.setReadingDirection(
        language.isRightToLeft()
            ? PDViewerPreferences.READING_DIRECTION.R2L
            : PDViewerPreferences.READING_DIRECTION.L2R);
    return preferences;
  }

  private static void attach(byte[] json, Streams streams) {
    var content =
        new PDEmbeddedFile(streams.ofDeflated(Streams.deflate(json, Deflater.BEST_SPEED)));
    content.getCOSObject().setItem(COSName.TYPE, COSName.EMBEDDED_FILE);
    content.setSubtype("application/json");
    content.setSize(json.length);
    var file = new PDComplexFileSpecification();
    file.setFile(ATTACHMENT);
    file.setFileUnicode(ATTACHMENT);
    file.setEmbeddedFile(content);
    file.setEmbeddedFileUnicode(content);
    file.getCOSObject().setName(COSName.AF_RELATIONSHIP, "Source");
    var files = new PDEmbeddedFilesNameTreeNode();
    files.setNames(Map.of(ATTACHMENT, file));
    PDDocumentCatalog catalog = streams.document().getDocumentCatalog();
    var names = new PDDocumentNameDictionary(catalog);
    names.setEmbeddedFiles(files);
    catalog.setNames(names);
    catalog.getCOSObject().setItem(COSName.AF, new COSArray(List.of(file)));
  }
}
