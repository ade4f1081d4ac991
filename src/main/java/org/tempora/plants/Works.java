package org.tempora.plants;

import java.util.Collection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tempora.model.Position;
import org.tempora.model.Region;
import org.tempora.plants.facts.FuelGroup;
import org.tempora.plants.facts.PlantFuel;

/**
 * A plant before it has emissions: what the registers agree on.
 *
 * @param identifiers its own first, then those of the same plant elsewhere, such as {@code
 *     gem:L100}
 * @param fuels each fuel's weight: capacity, or for Europe CO2
 */
public record Works(
    List<String> identifiers,
    String name,
    String region,
    @Nullable Position position,
    Map<PlantFuel, Double> fuels,
    List<Unit> units,
    List<String> flags,
    SortedSet<Long> inputs) {

  /** A generating unit, or for Europe a combustion plant with its thermal input. */
  public record Unit(
      String id,
      String name,
      @Nullable PlantFuel fuel,
      @Nullable Double electricMw,
      @Nullable Double thermalMw) {}

  public Works {
    fuels = Collections.unmodifiableSortedMap(new TreeMap<>(fuels));
  }

  public String key() {
    return identifiers.get(0);
  }

  public String country() {
    return Region.countryOf(region);
  }

  /** Zero if not known. */
  public double capacityMw() {
    return units.stream()
        .map(Unit::electricMw)
        .filter(Objects::nonNull)
        .mapToDouble(Double::doubleValue)
        .sum();
  }

  /** The heaviest fuel of the heaviest group. */
  public PlantFuel mainFuel() {
    Map<FuelGroup, Double> groups = new EnumMap<>(FuelGroup.class);
    fuels.forEach((fuel, weight) -> groups.merge(fuel.group(), weight, Double::sum));
    FuelGroup group = Collections.max(groups.entrySet(), Map.Entry.comparingByValue()).getKey();
    return fuels.entrySet().stream()
        .filter(fuel -> fuel.getKey().group() == group)
        .max(Map.Entry.comparingByValue())
        .orElseThrow()
        .getKey();
  }

  /** The mean of a property of its fuels, by their weights. */
  double mean(ToDoubleFunction<PlantFuel> property) {
    double total = fuels.values().stream().mapToDouble(Double::doubleValue).sum();
    return fuels.entrySet().stream()
        .mapToDouble(
            fuel ->
                property.applyAsDouble(fuel.getKey())
                    * (total > 0 ? fuel.getValue() / total : 1.0 / fuels.size()))
        .sum();
  }

  Works flagged(String flag) {
    return new Works(
        identifiers,
        name,
        region,
        position,
        fuels,
        units,
        Stream.concat(flags.stream(), Stream.of(flag)).toList(),
        inputs);
  }

  Works named(String other) {
    return new Works(identifiers, other, region, position, fuels, units, flags, inputs);
  }

  Works burning(Map<PlantFuel, Double> others) {
    return new Works(identifiers, name, region, position, others, units, flags, inputs);
  }

  Works placed(String otherRegion, @Nullable Position otherPosition) {
    return new Works(identifiers, name, otherRegion, otherPosition, fuels, units, flags, inputs);
  }

  Works using(Collection<Long> more) {
    SortedSet<Long> all = new TreeSet<>(inputs);
    all.addAll(more);
    return new Works(identifiers, name, region, position, fuels, units, flags, all);
  }

  /** This plant, also known as another record, whose position it takes if it has none. */
  Works alsoKnownAs(Works other) {
    return new Works(
            Stream.concat(identifiers.stream(), other.identifiers.stream()).distinct().toList(),
            name,
            region,
            position != null ? position : other.position,
            fuels,
            units,
            flags,
            inputs)
        .using(other.inputs);
  }
}
