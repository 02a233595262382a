package org.ardent.cli.input.table;

import java.io.ByteArrayOutputStream;
import java.io.StringReader;
import java.nio.file.Path;
import javax.xml.stream.XMLEventReader;
import javax.xml.stream.XMLEventWriter;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.events.StartElement;
import javax.xml.stream.events.XMLEvent;
import org.ardent.core.BadInputException;

/** Makes sure that reading a VOTable opens no other file or address. */
final class LocalXml {
  private LocalXml() {}

  /** The document without its DTD, in UTF-8. Entities and data kept elsewhere are faults. */
  static byte[] selfContained(Path file, String text) {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    var bytes = new ByteArrayOutputStream();
    try {
      XMLEventReader in = factory.createXMLEventReader(new StringReader(text.stripLeading()));
      XMLEventWriter out =
          XMLOutputFactory.newDefaultFactory().createXMLEventWriter(bytes, "UTF-8");
      int rows = 0;
      while (in.hasNext()) {
        XMLEvent event = in.nextEvent();
        if (event.isEntityReference()
            || (event.isStartElement() && isLink(event.asStartElement()))) {
          throw new BadInputException(
              file + ": the VOTable refers to data outside itself; save it with the data inline");
        }
        if (event.isStartElement()
            && event.asStartElement().getName().getLocalPart().equals("TR")) {
          Table.checkSize(file, ++rows, 0);
        }
        if (event.isStartElement() || event.isEndElement() || event.isCharacters()) {
          out.add(event);
        }
      }
      out.close();
    } catch (XMLStreamException e) {
      String cause = String.valueOf(e.getMessage()).replaceAll("\\s+", " ");
      throw new BadInputException(
          file + ": not a valid VOTable (" + cause + "); fetch or save it again", e);
    }
    return bytes.toByteArray();
  }

  /** Any link but those of LINK elements, which only point a reader to further material. */
  private static boolean isLink(StartElement element) {
    for (var attributes = element.getAttributes(); attributes.hasNext(); ) {
      if (attributes.next().getName().getLocalPart().equals("href")) {
        return !element.getName().getLocalPart().equals("LINK");
      }
    }
    return false;
  }
}
