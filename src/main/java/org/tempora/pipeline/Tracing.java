package org.tempora.pipeline;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tempora.formats.InputError;
import org.tempora.model.Coded;
import org.tempora.model.Origin;
import org.tempora.model.Pollutant;
import org.tempora.model.ProfileKey;
import org.tempora.model.ProfileSet;
import org.tempora.model.Refusal;
import org.tempora.model.Rounding;
import org.tempora.model.UsageError;
import org.tempora.model.Years;
import org.tempora.plants.Catalogue;
import org.tempora.plants.Emission;
import org.tempora.plants.Plant;
import org.tempora.plants.PlantRow;
import org.tempora.release.Draft;
import org.tempora.release.Manifest;
import org.tempora.release.ProfileFiles;
import org.tempora.release.Provenance;
import org.tempora.release.ReleaseRows;
import org.tempora.release.Releases;
import org.tempora.release.SideTable;
import org.tempora.sources.Connector;
import org.tempora.staging.Build;
import org.tempora.staging.Ingestion;

/**
 * Traces profiles, plants and files back to their inputs, in the current builds or in a release;
 * and inputs forward to releases.
 */
public final class Tracing {
  private final Workspace workspace;
  private final Releases releases;

  public Tracing(Workspace workspace) {
    this.workspace = workspace;
    this.releases = workspace.releases();
  }

  public Trace profile(ProfileLookup.Query query) {
    ProfileLookup.Answer answer = new ProfileLookup(workspace).answer(query);
    ProfileView view = ProfileView.of(workspace, query, answer);
    Build build = answer.build();
    Build.Recipe recipe =
        build != null ? build.recipe() : new Recipes(workspace).current(Build.GRIDS, query.years());
    List<String> steps =
        new ArrayList<>(
            MethodNotes.steps(answer.key(), build == null, view.origin(), view.basis()));
    List<Trace.Source> inputs = inputs(view.ingestions());
    Set<String> sources = inputs.stream().map(Trace.Source::source).collect(Collectors.toSet());
    Optional.ofNullable(build).stream()
        .flatMap(built -> built.findings().stream())
        .filter(
            finding ->
                finding.region().equals(view.country())
                    && (sources.contains(finding.source()) || view.origin() != Origin.MEASURED))
        .forEach(
            finding ->
                steps.add(
                    "Finding on "
                        + finding.source()
                        + " "
                        + finding.year()
                        + ": "
                        + finding.text()
                        + "."));
    List<Trace.Value> values =
        IntStream.range(0, view.labels().size())
            .mapToObj(
                i -> new Trace.Value(view.labels().get(i), view.factors().get(i).toPlainString()))
            .toList();
    return trace(
        view.title(),
        null,
        view.origin().code(),
        values,
        steps,
        recipe.settings(),
        recipe.tables(),
        inputs);
  }

  /** A country's profile as it was published. */
  public Trace profile(ProfileLookup.Query query, String version) {
    Manifest release = releases.require(version);
    Map<String, Map<String, Draft.Lineage>> lineage =
        Provenance.read(releases.folder(release.version()));
    for (ProfileKey key : ProfileSet.candidates(query.key())) {
      for (Manifest.DataFile file : release.files()) {
        Manifest.Content content = file.content();
        if (content.product().equals(query.fromPlants() ? Build.PLANTS : Build.PROFILES)
            && content.years().equals(query.years())
            && content.sector() == key.sector()
            && content.period() == key.period()
            && lineage.getOrDefault(file.path(), Map.of()).containsKey(ProfileFiles.item(key))) {
          return item(release, file, ProfileFiles.item(key), key, lineage);
        }
      }
    }
    throw new Refusal(
        "the tables of release "
            + release.version()
            + " do not hold this profile. For a grid, trace its file");
  }

  private Trace item(
      Manifest release,
      Manifest.DataFile file,
      String item,
      ProfileKey key,
      Map<String, Map<String, Draft.Lineage>> lineage) {
    Draft.Lineage group = requireNonNull(requireNonNull(lineage.get(file.path())).get(item));
    Map<String, String> row =
        ReleaseRows.row(releases.folder(release.version()).resolve(file.path()), item);
    return published(
        item + " in " + file.path(),
        release,
        file,
        group.origin(),
        key.period().labels().stream()
            .map(label -> new Trace.Value(label, row.getOrDefault(label, "")))
            .toList(),
        MethodNotes.steps(key, false, Coded.parse(Origin.class, group.origin()), group.basis()),
        group.inputs());
  }

  /** Finds a plant by its ID, or by a part of its name that no other has. */
  public PlantRow findPlant(Build build, String text) {
    return PlantSearch.among(workspace.catalogues().list(build), text, build.years());
  }

  /** A plant of the last build of a year, or if none is named, of the newest year. */
  public Trace plant(String text, @Nullable Years years, @Nullable Pollutant only) {
    Build build = workspace.catalogueBuild(years);
    PlantRow row = findPlant(build, text);
    Catalogue catalogue = workspace.catalogues().country(build, row.country());
    Plant plant = catalogue.plant(row.id());
    Map<String, String> cells = SideTable.cells(plant, catalogue);
    Emission.POLLUTANTS.forEach(
        pollutant ->
            cells.put(
                pollutant.code() + "_emis_ty",
                Rounding.plain(plant.emission(pollutant).tonnes()).toPlainString()));
    return trace(
        plant.works().name() + " (" + plant.id() + "), " + build.years(),
        null,
        cells.getOrDefault(requireNonNullElse(only, Pollutant.CO2).code() + "_origin", ""),
        emissions(cells, only),
        MethodNotes.steps(cells, only),
        build.recipe().settings(),
        build.recipe().tables(),
        inputs(catalogue.inputs(plant)));
  }

  /** A plant as it was published. */
  public Trace plant(String text, @Nullable Years years, @Nullable Pollutant only, String version) {
    Manifest release = releases.require(version);
    Path folder = releases.folder(release.version());
    Manifest.DataFile side =
        SideTable.in(release).stream()
            .filter(file -> years == null || file.content().years().equals(years))
            .findFirst()
            .orElseThrow(
                () ->
                    new Refusal(
                        "release "
                            + release.version()
                            + " has no such catalogue. List its builds with: tempora show"
                            + " releases"));
    String id = PlantSearch.published(folder.resolve(side.path()), text, side.content().years());
    String catalogue = side.path().replace("_ps_origins", "_ps_catalogue");
    Draft.Lineage group = Provenance.read(folder).getOrDefault(catalogue, Map.of()).get(id);
    if (group == null) {
      throw new Refusal(
          "release " + release.version() + " has no lineage for " + id + ". Run: tempora verify");
    }
    Map<String, String> cells = ReleaseRows.row(folder.resolve(catalogue), id);
    cells.putAll(ReleaseRows.row(folder.resolve(side.path()), id));
    return published(
        cells.get("name") + " (" + id + "), " + side.content().years(),
        release,
        side,
        cells.getOrDefault(requireNonNullElse(only, Pollutant.CO2).code() + "_origin", ""),
        emissions(cells, only),
        MethodNotes.steps(cells, only),
        group.inputs());
  }

  private static List<Trace.Value> emissions(Map<String, String> cells, @Nullable Pollutant only) {
    if (only != null && !Emission.POLLUTANTS.contains(only)) {
      throw new UsageError("the catalogue has only " + Coded.codes(Emission.POLLUTANTS));
    }
    return Emission.POLLUTANTS.stream()
        .filter(pollutant -> only == null || pollutant == only)
        .map(
            pollutant ->
                new Trace.Value(pollutant.code(), cells.get(pollutant.code() + "_emis_ty") + " t"))
        .toList();
  }

  /** A data file of the named release, or of the newest that has a file of this name. */
  public Trace file(String path, @Nullable String version) {
    String name = path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
    Manifest release =
        (version == null ? releases.all() : List.of(releases.require(version)))
            .stream()
                .filter(one -> one.files().stream().anyMatch(file -> file.path().equals(name)))
                .reduce((older, newer) -> newer)
                .orElseThrow(
                    () ->
                        new Refusal(
                            (version == null
                                    ? "no release has a"
                                    : "release " + version + " has no")
                                + " data file named "
                                + InputError.quote(name)
                                + ". Each release's manifest.json lists them"));
    Manifest.DataFile file =
        release.files().stream().filter(one -> one.path().equals(name)).findFirst().orElseThrow();
    Collection<Draft.Lineage> items =
        Provenance.read(releases.folder(release.version())).getOrDefault(name, Map.of()).values();
    List<String> steps = new ArrayList<>(List.of(file.content().title() + "."));
    items.stream()
        .collect(
            groupingBy(
                group -> group.origin() + " (" + group.basis() + ")",
                TreeMap::new,
                Collectors.counting()))
        .entrySet()
        .stream()
        .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
        .limit(20)
        .forEach(
            group -> steps.add(group.getValue() + " of " + items.size() + ": " + group.getKey()));
    return published(
        name,
        release,
        file,
        items.stream().map(Draft.Lineage::origin).distinct().sorted().collect(joining(", ")),
        List.of(new Trace.Value("sha256", file.sha256())),
        steps,
        items.isEmpty()
            ? release.buildOf(file).used()
            : items.stream().flatMap(group -> group.inputs().stream()).collect(Collectors.toSet()));
  }

  public Trace ingestion(long id) {
    Ingestion row = workspace.ledger().get(id);
    List<String> steps = new ArrayList<>(row.reading().notes());
    row.reading()
        .rejections()
        .forEach(
            rejection -> steps.add(rejection.rows() + " rows left out: " + rejection.reason()));
    workspace.audit().entries().stream()
        .filter(entry -> entry.subject().equals("ingestion " + id))
        .forEach(
            entry ->
                steps.add(
                    entry.action()
                        + " by "
                        + entry.who()
                        + " at "
                        + entry.at().truncatedTo(ChronoUnit.SECONDS)
                        + ": "
                        + entry.reason()));
    List<Trace.Use> uses =
        releases.all().stream()
            .filter(release -> release.usedInputs().contains(id))
            .map(
                release ->
                    new Trace.Use(
                        release.version(),
                        Provenance.read(releases.folder(release.version())).entrySet().stream()
                            .filter(
                                file ->
                                    file.getValue().values().stream()
                                        .anyMatch(group -> group.inputs().contains(id)))
                            .map(Map.Entry::getKey)
                            .sorted()
                            .toList()))
            .toList();
    return new Trace(
        "ingestion " + id + ", " + row.arrival().name(),
        null,
        row.status().code(),
        List.of(
            new Trace.Value("rows kept", Long.toString(row.reading().rowsKept())),
            new Trace.Value("attempts", Integer.toString(row.attempts()))),
        steps,
        List.of(),
        List.of(),
        inputs(Set.of(id)),
        uses);
  }

  /**
   * A release names the reader that it was made with, which a later replay may have changed in the
   * ledger.
   */
  private Trace published(
      String subject,
      Manifest release,
      Manifest.DataFile file,
      String origin,
      List<Trace.Value> values,
      List<String> steps,
      Set<Long> ids) {
    Map<Long, String> readers =
        release.inputs().stream()
            .collect(Collectors.toMap(Manifest.Taken::id, Manifest.Taken::reader));
    Manifest.Made build = release.buildOf(file);
    return trace(
        subject,
        release.version(),
        origin,
        values,
        steps,
        build.settings(),
        build.tables(),
        workspace.ledger().each(ids).stream()
            .map(row -> source(row, readers.getOrDefault(row.id(), "")))
            .toList());
  }

  private static Trace trace(
      String subject,
      @Nullable String release,
      String origin,
      List<Trace.Value> values,
      List<String> steps,
      Map<String, String> settings,
      Map<String, String> tables,
      List<Trace.Source> inputs) {
    return new Trace(
        subject,
        release,
        origin,
        values,
        steps,
        settings.entrySet().stream()
            .map(setting -> new Trace.Value(setting.getKey(), setting.getValue()))
            .toList(),
        tables.entrySet().stream()
            .map(
                table ->
                    new Trace.TableUsed(
                        table.getKey(), table.getValue(), !table.getKey().startsWith("bundled/")))
            .toList(),
        inputs,
        List.of());
  }

  private List<Trace.Source> inputs(Set<Long> ids) {
    return workspace.ledger().each(ids).stream()
        .map(row -> source(row, row.reading().reader()))
        .toList();
  }

  private Trace.Source source(Ingestion row, String reader) {
    Connector.Licence licence =
        workspace
            .sources()
            .find(row.sourceName())
            .map(found -> found.connector().licence())
            .orElse(Connector.Licence.of("not known"));
    return new Trace.Source(
        row.id(),
        row.sourceName(),
        row.arrival().name(),
        row.arrival().origin(),
        row.arrival().retrievedAt().truncatedTo(ChronoUnit.SECONDS),
        row.sha256().orElse(null),
        row.sha256()
            .map(
                sha256 ->
                    workspace.home().root().relativize(workspace.archive().path(sha256)).toString())
            .orElse(null),
        reader,
        licence.name(),
        licence.restricted(),
        row.status(),
        row.reason());
  }
}
