package org.tempora.grid;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tempora.model.Atlas;
import org.tempora.model.Coded;
import org.tempora.model.Estimate;
import org.tempora.model.Origin;
import org.tempora.model.Period;
import org.tempora.model.ProfileKey;
import org.tempora.model.ProfileSet;
import org.tempora.model.Sector;
import org.tempora.model.Years;

/** Makes any layer on one grid, for a year or as the climatology of several. */
public final class Fields {
  /** What the layers are made from. Weather and maps are fetched only if a layer needs them. */
  public record Sources(
      Atlas atlas,
      Supplier<ProfileSet> profiles,
      IntFunction<DailyWeather> weather,
      Function<MonthlyMap.Use, List<MonthlyMap>> maps,
      Parameter.Values parameters,
      SortedSet<Long> settlementInputs,
      boolean conservative) {}

  private final Surface surface;
  private final Years years;
  private final Sources sources;
  private final Map<Integer, WeatherFields> byYear = new HashMap<>();

  public Fields(Surface surface, Years years, Sources sources) {
    this.surface = surface;
    this.years = years;
    this.sources = sources;
  }

  /** Throws {@link NoWeather} if the layer needs weather that is not there. */
  public Field of(Layer layer) {
    if (!layer.needsWeather()) {
      return layer.driver() == Layer.Driver.COUNTRY ? byCountry(layer) : mosaic(layer);
    }
    List<Field> yearly =
        years.each().stream()
            .map(
                year -> {
                  WeatherFields weather =
                      byYear.computeIfAbsent(
                          year,
                          y ->
                              new WeatherFields(
                                  sources.weather.apply(y),
                                  surface,
                                  sources.atlas,
                                  sources.parameters,
                                  sources.conservative));
                  return switch (layer.driver()) {
                    case HEATING -> weather.heating(layer.period());
                    case LIVESTOCK -> weather.livestock(layer.period());
                    case FERTILISER -> weather.fertiliser(mosaic(layer.by(Period.MONTH)));
                    default ->
                        weather.roadTemperature(
                            requireNonNull(layer.pollutant()), byCountry(layer));
                  };
                })
            .toList();
    return yearly.size() == 1 ? yearly.get(0) : Field.climatology(yearly, surface.grid().cells());
  }

  /**
   * Text that is equal for two layers exactly if, from the same weather and maps, they hold the
   * same values.
   */
  public String identity(Layer layer) {
    Layer.Driver driver = layer.driver();
    String method =
        layer.period()
            + " "
            + driver
            + (driver == Layer.Driver.ROAD_TEMPERATURE ? " " + layer.pollutant() : "");
    return driver == Layer.Driver.HEATING || driver == Layer.Driver.LIVESTOCK
        ? method
        : method
            + estimates(layer.period() == Period.DAY ? layer.by(Period.MONTH) : layer).stream()
                .map(one -> Arrays.toString(one.profile().factors()) + one.origin() + one.inputs())
                .toList();
  }

  /** Whether the layer is one fixed profile everywhere, which a grid would only repeat. */
  public boolean isUniform(Layer layer) {
    return !layer.needsWeather()
        && (layer.driver() == Layer.Driver.COUNTRY || maps(layer).isEmpty())
        && !layer.sector().isRoad()
        && layer.sector() != Sector.ENE
        && layer.sector() != Sector.IND
        && estimates(layer).stream()
                .map(one -> Arrays.toString(one.profile().factors()))
                .distinct()
                .count()
            <= 1;
  }

  private List<Estimate> estimates(Layer layer) {
    return surface.kinds().stream()
        .map(
            kind ->
                sources.profiles.get().find(layer.key(kind.country(), kind.area())).orElseThrow())
        .toList();
  }

  /** The sea is 1, except for ships, which are there. */
  public Field byCountry(Layer layer) {
    List<Estimate> estimates = estimates(layer);
    Optional<Estimate> atSea =
        layer.sector() != Sector.SHP
            ? Optional.empty()
            : sources.profiles.get().find(layer.key(ProfileKey.AT_SEA, null));
    float[][] byStep = new float[layer.period().bins()][estimates.size() + 1];
    for (int kind = 0; kind <= estimates.size(); kind++) {
      Optional<double[]> factors =
          (kind == 0 ? atSea : Optional.of(estimates.get(kind - 1)))
              .map(estimate -> estimate.profile().factors());
      for (int step = 0; step < byStep.length; step++) {
        byStep[step][kind] = factors.isPresent() ? (float) factors.get()[step] : 1;
      }
    }
    List<Estimate> all = estimates.isEmpty() ? atSea.stream().toList() : estimates;
    SortedSet<Long> inputs = Estimate.inputsOf(all);
    boolean byArea =
        surface.kinds().stream().anyMatch(kind -> kind.area() != null)
            && (layer.sector().isRoad() || layer.sector() == Sector.RES);
    inputs.addAll(byArea ? sources.settlementInputs : Set.of());
    SortedSet<Origin> origins =
        all.stream().map(Estimate::origin).collect(Collectors.toCollection(TreeSet::new));
    String basis =
        all.isEmpty()
            ? "sea, which has no profile"
            : all.stream().map(Estimate::basis).distinct().count() == 1
                ? all.get(0).basis()
                : "country profiles of origin " + Coded.codes(origins);
    return new Field(
        byStep.length,
        (step, out) -> surface.paint(byStep[step], out),
        origins.isEmpty()
            ? Origin.DEFAULT
            : origins.size() > 1 && origins.first() == Origin.MEASURED
                ? Origin.PARTIAL
                : origins.last(),
        basis,
        inputs,
        0);
  }

  /** Whether a map of months is staged for a layer of farming. */
  public boolean hasMaps(Layer layer) {
    return !maps(layer).isEmpty();
  }

  private List<MonthlyMap> maps(Layer layer) {
    return sources.maps.apply(
        layer.driver() == Layer.Driver.FERTILISER
            ? MonthlyMap.Use.FERTILISER
            : MonthlyMap.Use.WASTE_BURNING);
  }

  /** The finest map with any emission in a cell gives its months; elsewhere the default does. */
  private Field mosaic(Layer layer) {
    Field fallback = byCountry(layer);
    List<MonthlyMap> maps = maps(layer);
    List<Patch> patches = new ArrayList<>();
    float[][] months = new float[12][maps.stream().mapToInt(map -> map.mesh().cells()).sum()];
    for (MonthlyMap map : maps) {
      Patch patch =
          new Patch(
              map.mesh(), null, patches.isEmpty() ? 0 : patches.get(patches.size() - 1).end());
      IntStream.range(0, 12)
          .forEach(
              month ->
                  System.arraycopy(
                      map.rates()[month], 0, months[month], patch.first(), map.mesh().cells()));
      patches.add(patch);
    }
    DailyFactors.normalise(months);
    Remap remap = new Remap(patches, cell -> !Float.isNaN(months[0][cell]), surface, false);
    List<MonthlyMap> used =
        IntStream.range(0, maps.size())
            .filter(i -> remap.uses(patches.get(i)))
            .mapToObj(maps::get)
            .toList();
    ThreadLocal<float[]> scratch = ThreadLocal.withInitial(() -> new float[surface.grid().cells()]);
    Slices slices =
        (month, out) -> {
          float[] standard = scratch.get();
          fallback.slices().fill(month, standard);
          remap.apply(months[month], out);
          for (int cell = 0; cell < out.length; cell++) {
            out[cell] = Float.isNaN(out[cell]) ? standard[cell] : out[cell];
          }
        };
    boolean whole = remap.missingCells() == 0;
    return used.isEmpty()
        ? fallback
        : new Field(
            12,
            slices,
            whole ? Origin.MEASURED : Origin.PARTIAL,
            "the months of "
                + used.stream().map(MonthlyMap::source).distinct().collect(joining(" over "))
                + (whole ? "" : ", elsewhere the default"),
            used.stream().map(MonthlyMap::ingestion).collect(Collectors.toCollection(TreeSet::new)),
            0);
  }
}
