package org.tempora.sources.entsoe;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.tempora.formats.Header;
import org.tempora.formats.Input;
import org.tempora.model.Measure;
import org.tempora.model.Sink;
import org.tempora.sources.ReadContext;
import org.tempora.sources.TableReader;

/** The new web export: a row per market time unit and production type. */
final class LongExport extends TableReader {
  private final Areas areas;

  LongExport(Areas areas) {
    super("entsoe-long/1", EntsoeReaders.DIALECT, LongExport::fits);
    this.areas = areas;
  }

  private static boolean fits(Header header) {
    return header.hasAll("Area", "Production Type", "Generation (MW)")
        && MarketTime.column(header) >= 0;
  }

  @Override
  public void read(Input input, ReadContext context) {
    each(
        input,
        table -> {
          int area = table.column("Area");
          int type = table.column("Production Type");
          int generation = table.column("Generation (MW)");
          MarketTime times = new MarketTime(table, "dd/MM/yyyy HH:mm:ss");
          Map<String, Sink.Values> series = new HashMap<>();
          while (table.next()) {
            String name = table.filled(area) + "\0" + table.filled(type);
            double value = table.number(generation);
            Optional<MarketTime.Step> step = times.step(name, !Double.isNaN(value));
            if (step.isEmpty() || Double.isNaN(value)) {
              context.sink().rejected("no value");
            } else {
              Sink.Values values =
                  series.computeIfAbsent(
                      name,
                      key ->
                          ProductionType.series(
                              context,
                              areas.region(table.text(area), context.sink()),
                              table.text(type),
                              Measure.GENERATION));
              ReadContext.putOnce(
                  values, step.get().start(), step.get().length(), value, table::error);
              context.sink().kept();
            }
          }
        });
  }
}
