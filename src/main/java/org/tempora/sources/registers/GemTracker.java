package org.tempora.sources.registers;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tempora.formats.Dialect;
import org.tempora.formats.Header;
import org.tempora.formats.Input;
import org.tempora.formats.Table;
import org.tempora.plants.facts.RegisterUnit;
import org.tempora.reference.ReferenceTables;
import org.tempora.sources.ReadContext;
import org.tempora.sources.TableReader;

/** Global Energy Monitor's coal tracker, and its oil and gas tracker: one row for each unit. */
final class GemTracker extends TableReader {
  private static final Dialect DIALECT =
      Dialect.PLAIN.withMissing("not found", "unknown", "n/a", "tbd");
  private static final Pattern NEVER_BUILT =
      Pattern.compile(
          "(announced|proposed|pre-permit|permitted|pre-construction|shelved|cancell?ed).*");
  private static final Pattern YEARS = Pattern.compile("(\\d{4})\\s*[-–/,]\\s*(\\d{4})");
  private static final Pattern GPPD_ID =
      Pattern.compile("\\b(?:WRI|World Resources Institute): *([A-Z]{3,5}\\d{7})\\b");
  private static final Pattern EIA_ID = Pattern.compile("\\bEIA: *0*(\\d+)\\b");
  private static final Pattern WEPP_ID = Pattern.compile("\\bWEPP[^:/,]*: *(\\d+)\\b");
  private static final Pattern EIC = Pattern.compile("\\bENTSO-?E: *(\\d\\dW[A-Z0-9-]{13})");

  /** The two trackers, told apart by the names of these columns. */
  enum Kind {
    COAL("gem-coal", "Coal type"),
    GAS("gem-gas", "Fuel");
    private final String source;
    private final String fuelColumn;

    Kind(String source, String fuelColumn) {
      this.source = source;
      this.fuelColumn = fuelColumn;
    }

    private int unitColumn(Header header) {
      return this == COAL
          ? header.find("GEM unit/phase ID", "Tracker ID")
          : header.find("GEM unit ID");
    }

    private boolean fits(Header header) {
      return unitColumn(header) >= 0 && header.hasAll(fuelColumn, "Status");
    }
  }

  private final Kind kind;
  private final ReferenceTables tables;

  GemTracker(Kind kind, ReferenceTables tables) {
    super(kind.source + "/1", DIALECT, kind::fits);
    this.kind = kind;
    this.tables = tables;
  }

  @Override
  public void read(Input input, ReadContext context) {
    UnitIntake intake = new UnitIntake(context, new FuelLabels(tables, kind.source));
    each(
        input,
        row -> {
          int country = row.column("Country", "Country/Area");
          int capacity = row.column("Capacity (MW)", "Capacity elec. (MW)");
          while (row.next()) {
            Optional<String> reason = neverRan(row);
            if (reason.isPresent()) {
              context.sink().rejected(reason.get());
            } else {
              intake
                  .admit(row.text(country), fuels(row), row.number(capacity))
                  .ifPresent(admitted -> intake.stage(unit(row, admitted)));
            }
          }
        });
    intake.finish();
  }

  private static String status(Table row) {
    return row.text("Status").toLowerCase(Locale.ROOT);
  }

  private static Optional<String> neverRan(Table row) {
    String status = status(row);
    if (NEVER_BUILT.matcher(status).matches()) {
      return Optional.of("planned, shelved or cancelled");
    }
    return switch (status) {
      case "operating", "mothballed", "retired" -> Optional.empty();
      case "construction" ->
          startYear(row) == null
              ? Optional.of("under construction, with no start year")
              : Optional.empty();
      case "" -> Optional.of("no status");
      default ->
          throw RegisterCells.wrong(
              row,
              row.column("Status"),
              "is not a known status; write operating, mothballed, retired, construction or"
                  + " cancelled");
    };
  }

  /** Lists are {@code NG/FO} in older editions, and {@code fossil gas: LNG, ...} in newer ones. */
  private List<String> fuels(Table row) {
    String cell = row.text(kind.fuelColumn);
    if (kind == Kind.COAL) {
      return List.of(cell.isEmpty() ? "coal" : cell.replaceFirst("(?i) with CCS$", ""));
    }
    return Arrays.stream(cell.split(",|/(?!other)", -1))
        .map(label -> label.replaceAll("^[^:]*:|\\[.*]", "").strip())
        .toList();
  }

  private RegisterUnit unit(Table row, UnitIntake.Admitted admitted) {
    String plant = longId(row.filled(row.column("GEM location ID", "TrackerLOC")));
    boolean retired = status(row).equals("retired");
    boolean captive =
        Stream.of(
                "Captive",
                "Captive [heat/power/both]",
                "Captive industry type",
                "Captive industry use")
            .map(name -> row.text(row.find(name)))
            .anyMatch(cell -> !cell.matches("(?i)|no?|none|not found|unknown"));
    return new RegisterUnit(
        longId(row.filled(kind.unitColumn(row.header()))),
        plant,
        row.text(row.column("Plant name", "Plant")),
        admitted.country(),
        RegisterCells.position(row, "Latitude", "Longitude"),
        admitted.fuel(),
        admitted.capacityMw(),
        startYear(row),
        retired ? year(row, row.column("Retired year", "RETIRED"), 2) : null,
        retired,
        captive,
        links(row, plant));
  }

  /** GEM lengthened its ids in 2023. With one form, a unit in two editions is not counted twice. */
  private static String longId(String id) {
    return id.replaceFirst("^([GL])(\\d{6})$", "$1100000$2");
  }

  private static @Nullable Integer startYear(Table row) {
    return year(row, row.column("Start year", "Year"), 1);
  }

  /** Of a span of years, takes the first (1) or the last (2). */
  private static @Nullable Integer year(Table row, int column, int end) {
    Matcher span = YEARS.matcher(row.text(column));
    return span.matches() ? Integer.valueOf(span.group(end)) : RegisterCells.year(row, column);
  }

  private static List<String> links(Table row, String plant) {
    Set<String> links = new LinkedHashSet<>(List.of("gem:" + plant));
    links.addAll(RegisterCells.links("wepp", row.text(row.find("WEPP location ID"))));
    String others = row.text(row.find("Other IDs (location)"));
    GPPD_ID.matcher(others).results().forEach(id -> links.add("gppd:" + id.group(1)));
    EIA_ID.matcher(others).results().forEach(id -> links.add("oris:" + id.group(1)));
    WEPP_ID.matcher(others).results().forEach(id -> links.add("wepp:" + id.group(1)));
    EIC.matcher(others).results().forEach(id -> links.add("eic:" + id.group(1)));
    return List.copyOf(links);
  }
}
