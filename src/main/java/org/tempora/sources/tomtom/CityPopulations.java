package org.tempora.sources.tomtom;

import java.util.regex.Pattern;
import org.tempora.formats.Dialect;
import org.tempora.formats.Header;
import org.tempora.formats.Input;
import org.tempora.formats.InputError;
import org.tempora.formats.Table;
import org.tempora.sources.ReadContext;
import org.tempora.sources.TableReader;

/** A table with a column for each city's key, and one row of populations in thousands. */
final class CityPopulations extends TableReader {
  private static final Pattern KEY = Pattern.compile("[A-Z]{3}_[a-z][a-z.-]+(_new)?");
  private static final double MOST_THOUSANDS = 60_000;

  private final Cities cities;

  CityPopulations(Cities cities) {
    super("tomtom-populations/1", Dialect.PLAIN, CityPopulations::isOfKeys);
    this.cities = cities;
  }

  private static boolean isOfKeys(Header header) {
    return header.names().stream().allMatch(name -> name.isEmpty() || KEY.matcher(name).matches())
        && header.names().stream().filter(name -> !name.isEmpty()).count() > 1;
  }

  @Override
  public void read(Input input, ReadContext context) {
    try (Table table = open(input)) {
      if (!table.next()) {
        throw table.error("there is no row of populations under the cities' keys");
      }
      for (String key : table.header().names().stream().filter(name -> !name.isEmpty()).toList()) {
        double thousands = table.number(table.column(key));
        if (Double.isNaN(thousands)) {
          context.sink().rejected("no population");
        } else if (thousands <= 0 || thousands > MOST_THOUSANDS) {
          throw table.error(
              InputError.quote(table.text(key))
                  + " cannot be the population of "
                  + key
                  + "; give it in thousands");
        } else {
          cities.byKey(key, table::error).describe(context, null, null, null, 1000 * thousands);
          context.sink().kept();
        }
      }
      if (table.next()) {
        throw table.error("a table of populations has one row; remove the others");
      }
    }
  }
}
