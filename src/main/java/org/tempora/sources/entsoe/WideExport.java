package org.tempora.sources.entsoe;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tempora.formats.Header;
import org.tempora.formats.Input;
import org.tempora.formats.InputError;
import org.tempora.formats.Table;
import org.tempora.model.Measure;
import org.tempora.model.Sink;
import org.tempora.sources.ReadContext;
import org.tempora.sources.TableReader;

/** The old web export: a row per market time unit, a column per production type. */
final class WideExport extends TableReader {
  private static final Pattern VALUE =
      Pattern.compile("(?i)(.+?)\\s+-\\s+Actual\\s+(Aggregated|Consumption)\\s*\\[(.*)]");

  private record Column(int index, String type, Measure measure) {}

  private final Areas areas;

  WideExport(Areas areas) {
    super("entsoe-wide/1", EntsoeReaders.DIALECT, WideExport::fits);
    this.areas = areas;
  }

  private static boolean fits(Header header) {
    return header.hasAll("Area")
        && MarketTime.column(header) >= 0
        && header.names().stream().anyMatch(name -> VALUE.matcher(name).matches());
  }

  @Override
  public void read(Input input, ReadContext context) {
    each(input, table -> read(table, context));
  }

  private void read(Table table, ReadContext context) {
    List<Column> columns = columns(table, context.sink());
    int area = table.column("Area");
    MarketTime times = new MarketTime(table, "dd.MM.yyyy HH:mm");
    Map<String, List<Sink.Values>> byArea = new HashMap<>();
    double[] row = new double[columns.size()];
    while (table.next()) {
      Arrays.setAll(row, i -> table.number(columns.get(i).index));
      boolean any = Arrays.stream(row).anyMatch(value -> !Double.isNaN(value));
      Optional<MarketTime.Step> step = times.step(table.text(area), any);
      if (step.isEmpty() || !any) {
        context.sink().rejected(step.isEmpty() ? "the hour that the clock skips" : "no value");
        continue;
      }
      List<Sink.Values> series =
          byArea.computeIfAbsent(
              table.filled(area),
              name -> {
                String region = areas.region(name, context.sink());
                return columns.stream()
                    .map(
                        column ->
                            ProductionType.series(context, region, column.type, column.measure))
                    .toList();
              });
      for (int i = 0; i < row.length; i++) {
        ReadContext.putOnce(
            series.get(i), step.get().start(), step.get().length(), row[i], table::error);
      }
      context.sink().kept();
    }
  }

  private static List<Column> columns(Table table, Sink sink) {
    List<Column> columns = new ArrayList<>();
    for (String name : table.header().names()) {
      Matcher value = VALUE.matcher(name);
      if (!value.matches()) {
        if (!name.matches("(?i)|area|mtu.*")) {
          sink.note("the column " + InputError.quote(name) + " was not read");
        }
      } else if (value.group(3).equalsIgnoreCase("MW")) {
        columns.add(
            new Column(
                table.column(name),
                value.group(1),
                value.group(2).equalsIgnoreCase("Aggregated")
                    ? Measure.GENERATION
                    : Measure.CONSUMPTION));
      } else {
        throw table.error("the column " + InputError.quote(name) + " is not in MW");
      }
    }
    return columns;
  }
}
