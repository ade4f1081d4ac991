package org.tempora.sources.eea;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tempora.home.Home;
import org.tempora.model.Fact;
import org.tempora.model.Facts;
import org.tempora.model.Pollutant;
import org.tempora.model.Position;
import org.tempora.model.Sourced;
import org.tempora.plants.Facility;
import org.tempora.plants.europe.EeaFacility;
import org.tempora.plants.europe.EeaInstallation;
import org.tempora.plants.europe.EeaPart;
import org.tempora.plants.europe.Facilities;
import org.tempora.plants.facts.PlantFuel;
import org.tempora.reference.ReferenceTables;
import org.tempora.testing.Cli;
import org.tempora.testing.Samples;
import org.tempora.testing.Staged;

/**
 * The real tables, ingested once. The expected figures were read from the files with another tool.
 */
class EeaSamplesTest {
  private static final String BELCHATOW = "PL.MŚ/000000349.FACILITY";
  private static final Map<Class<?>, List<? extends Sourced<?>>> STAGED = new HashMap<>();
  private static Cli cli;
  private static Map<String, String> namespaces;
  private static List<Facility> all;

  @BeforeAll
  static void ingest(@TempDir Path dir) {
    cli = new Cli(dir.resolve("home"));
    cli.ok(
        "ingest", Samples.data("plants/eea-lcp"), Samples.data("plants/eea-industrial-reporting"));
    namespaces = EeaReaders.countryByNamespace(new ReferenceTables(new Home(cli.home())));
    all = join(fact -> fact);
  }

  private static <T extends Fact> List<Sourced<T>> staged(Class<T> kind) {
    return STAGED.computeIfAbsent(kind, key -> Staged.with(cli, facts -> facts.all(kind))).stream()
        .map(one -> new Sourced<>(kind.cast(one.fact()), one.source(), one.ingestion()))
        .toList();
  }

  /** Joins the facts after a change; one changed to null is left out. */
  private static List<Facility> join(Function<Fact, @Nullable Fact> change) {
    return Facilities.join(
        new Facts() {
          @Override
          public <T extends Fact> List<Sourced<T>> all(Class<T> kind) {
            return staged(kind).stream()
                .flatMap(
                    one ->
                        Stream.ofNullable(change.apply(one.fact()))
                            .map(
                                fact ->
                                    new Sourced<>(kind.cast(fact), one.source(), one.ingestion())))
                .toList();
          }
        },
        namespaces);
  }

  private static Facility facility(String id) {
    return all.stream().filter(one -> one.id().equals(id)).findFirst().orElseThrow();
  }

  private static Facility.Part part(String id) {
    return all.stream()
        .flatMap(one -> one.parts().stream())
        .filter(one -> one.id().equals(id))
        .findFirst()
        .orElseThrow();
  }

  private static Map<String, String> owners(List<Facility> facilities) {
    Map<String, String> owners = new HashMap<>();
    facilities.forEach(
        one -> one.parts().forEach(part -> assertThat(owners.put(part.id(), one.id())).isNull()));
    return owners;
  }

  @Test
  void everyPartHasOneFacilityAndEveryFacilityACountry() {
    assertThat(staged(EeaPart.class)).hasSize(6364);
    assertThat(staged(EeaInstallation.class).stream().map(one -> one.fact().facility()).distinct())
        .hasSize(4107);
    // Twelve parts are spelt in another case in the table of fuel input.
    assertThat(owners(all).keySet().stream().filter(id -> id.contains("/")).count())
        .isEqualTo(6364);
    assertThat(all)
        .allMatch(one -> one.country() != null)
        .isSortedAccordingTo(Comparator.comparing(Facility::id));
    assertThat(
            all.stream()
                .filter(one -> one.releases().containsKey(2018))
                .map(Facility::country)
                .distinct())
        .contains("POL", "GRC", "GBR", "FIN")
        .doesNotContain("DEU", "PRT");
  }

  @Test
  void belchatowHasFourPartsAndTheWholePlantOfTheOldDatabase() {
    Facility plant = facility(BELCHATOW);
    assertThat(plant.name()).contains("Bełchatów");
    assertThat(plant.parts())
        .extracting(Facility.Part::id)
        .containsExactly(
            "PL.MŚ/000000171.PART",
            "PL.MŚ/000000172.PART",
            "PL.MŚ/000000173.PART",
            "PL.MŚ/000000174.PART",
            "PL0062");
    assertThat(plant.releases().get(2018))
        .containsEntry(Pollutant.CO2, 38_400_000.0)
        .containsEntry(Pollutant.NOX, 30_100.0)
        .containsEntry(Pollutant.SOX, 45_100.0)
        .containsEntry(Pollutant.CO, 26_300.0);
    Facility.Part largest = part("PL.MŚ/000000172.PART");
    assertThat(largest.thermalMw()).isEqualTo(5946);
    assertThat(largest.reports().get(2018).tonnes())
        .isEqualTo(Map.of(Pollutant.NOX, 13_800.0, Pollutant.SOX, 22_500.0));
    assertThat(part("PL0062").reports().get(2004))
        .isEqualTo(
            new Facility.Report(
                Map.of(PlantFuel.COAL, 274_224.097, PlantFuel.OIL, 645.559),
                Map.of(Pollutant.NOX, 40_109.8, Pollutant.SOX, 139_829.7),
                false));
  }

  @Test
  void readsTheFlatReleasesAndSumsSubFuels() {
    Facility studstrup = facility("DK.CAED/000104665.FACILITY");
    assertThat(studstrup.mainActivity()).isEqualTo("1(c)");
    assertThat(studstrup.position()).isEqualTo(new Position(56.25139187561966, 10.34353597045722));
    assertThat(
            part("CZ.CHMI.0047/CZ0047.PART").reports().get(2018).terajoules().get(PlantFuel.COAL))
        .isGreaterThanOrEqualTo(1165.289636 + 1343.004615);
    assertThat(part("IT.CAED/090101001.PART").reports().get(2024).terajoules())
        .containsEntry(PlantFuel.COAL, 6447.820802)
        .doesNotContainKey(PlantFuel.PEAT);
    assertThat(studstrup.releases().get(2018).get(Pollutant.CO2))
        .isCloseTo(825_528.409, within(1000.0));
  }

  @Test
  void aPlantUnderAnOldIdJoinsItsSuccessor() {
    assertThat(owners(all)).containsEntry("GR.EEA/GR0026.PART", "EL.CAED/100017.FACILITY");
    assertThat(
            Stream.of("ES.CAED/003743000.PART", "ES.CAED/006528000.PART")
                .filter(id -> part(id).reports().containsKey(2018)))
        .hasSize(1);
  }

  @Test
  void partsWithoutParentsFindTheFacilityThatTheLinkedTablesName() {
    Map<String, String> truth = owners(all);
    Set<String> listed =
        staged(EeaFacility.class).stream().map(one -> one.fact().id()).collect(Collectors.toSet());
    Map<String, String> found =
        owners(join(fact -> fact instanceof EeaFacility || fact instanceof EeaPart ? fact : null));
    List<String> parts =
        found.keySet().stream()
            .filter(id -> listed.contains(truth.get(id)) && !id.contains(".EEA/"))
            .toList();
    long right = parts.stream().filter(id -> found.get(id).equals(truth.get(id))).count();
    long wrong = parts.stream().filter(id -> listed.contains(found.get(id))).count() - right;
    assertThat(right).isGreaterThan(parts.size() * 85L / 100);
    assertThat(wrong).isLessThan(parts.size() * 3L / 100);
  }
}
