package org.tempora.sources.mbs;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.tempora.formats.Input;
import org.tempora.formats.InputError;
import org.tempora.formats.Xml;

/**
 * The answer to {@code GetDataSeriesXML}. Its result is nested XML or escaped XML; clients meet
 * both.
 */
record Reply(List<Observation> observations, List<String> footnotes) {
  private static final String RESULT = "GetDataSeriesXMLResult";
  private static final String ROOT = "MbsSeriesSet";
  private static final String PACKAGE = "MbsPackageInfo";
  private static final String OBSERVATION = "MbsDataSeries";
  private static final String FOOTNOTE = "MbsFootnotes";

  static boolean isOne(Input input) {
    String root = Xml.rootName(input);
    return root.equals(ROOT)
        || (root.equals("Envelope") && input.headText().contains("GetDataSeriesXMLResponse"));
  }

  static Reply of(Input input) {
    return nested(input).orElseGet(() -> escaped(input));
  }

  private static Reply escaped(Input input) {
    String text;
    try (Xml xml = Xml.open(input)) {
      text = xml.skipTo(RESULT) ? xml.text() : "";
    }
    if (text.isEmpty()) {
      return new Reply(List.of(), List.of());
    }
    // The declaration names the encoding that the text had before it was put in the envelope.
    Input result =
        Input.of(
            input.name() + " (its result)",
            text.replaceFirst("^<\\?xml[^>]*>", "").getBytes(UTF_8));
    return Optional.of(result)
        .filter(inner -> inner.kind() == Input.Kind.XML)
        .flatMap(Reply::nested)
        .orElseThrow(
            () ->
                input.error(
                    "it holds no series but "
                        + InputError.quote(text)
                        + ". Check the request's series id and country code"));
  }

  /** Empty if the document has none of the result's elements. */
  private static Optional<Reply> nested(Input input) {
    List<Observation> observations = new ArrayList<>();
    List<String> footnotes = new ArrayList<>();
    String announced = "";
    boolean found = Xml.rootName(input).equals(ROOT);
    try (Xml xml = Xml.open(input)) {
      while (xml.skipTo(ROOT, PACKAGE, OBSERVATION, FOOTNOTE)) {
        found = true;
        switch (xml.name()) {
          case PACKAGE -> announced = children(xml).apply("TotalDataPoints");
          case FOOTNOTE -> footnotes.add(children(xml).apply("FNoteText"));
          case OBSERVATION -> {
            UnaryOperator<String> child = children(xml);
            observations.add(
                new Observation(
                    child.apply("SeriesCode"),
                    child.apply("CountryCode"),
                    child.apply("PeriodYr"),
                    child.apply("DateCode"),
                    child.apply("Measure"),
                    child.apply("Data")));
          }
          default -> {}
        }
      }
    }
    if (!announced.isEmpty() && !announced.equals(Integer.toString(observations.size()))) {
      throw input.error(
          "it announces "
              + InputError.quote(announced)
              + " figures and holds "
              + observations.size()
              + ". Download it again");
    }
    footnotes.removeIf(String::isEmpty);
    return found ? Optional.of(new Reply(observations, footnotes)) : Optional.empty();
  }

  /** The text of each child by its name; empty for one that is absent. */
  private static UnaryOperator<String> children(Xml xml) {
    Map<String, String> texts = xml.children();
    return name -> texts.getOrDefault(name, "");
  }
}
