package org.tempora.pipeline;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.camel.ExchangeProperty;
import org.tempora.audit.Verifier;
import org.tempora.formats.Bundled;
import org.tempora.home.Setting;
import org.tempora.home.Turn;
import org.tempora.model.Refusal;
import org.tempora.release.CatalogueFiles;
import org.tempora.release.Draft;
import org.tempora.release.GridFiles;
import org.tempora.release.Manifest;
import org.tempora.release.ProfileFiles;
import org.tempora.release.Releases;
import org.tempora.staging.Build;
import org.tempora.staging.GridFile;

/**
 * The steps of the export route: draft, write each build's files, describe, and rename into place.
 */
public final class Publishing {
  /** The release that a job made, or the one that already holds the same data. */
  public record Published(Manifest manifest, Path folder, boolean isNew) {}

  /** One publication under way. It holds the lock that keeps others out until it is closed. */
  public static final class Edition {
    private final Jobs.Publish job;
    private final List<Build> builds;
    private final Draft draft;
    private final Turn lock;

    private Edition(Jobs.Publish job, List<Build> builds, Draft draft, Turn lock) {
      this.job = job;
      this.builds = builds;
      this.draft = draft;
      this.lock = lock;
    }

    public List<Item> items() {
      return builds.stream().map(build -> new Item(build, draft)).toList();
    }
  }

  /** One build to write into a draft. */
  public record Item(Build build, Draft draft) {}

  private final Workspace workspace;
  private final Progress progress;

  Publishing(Workspace workspace, Progress progress) {
    this.workspace = workspace;
    this.progress = progress;
  }

  public Edition open(Jobs.Publish job) throws IOException {
    List<Build> builds = workspace.builds().all();
    if (builds.isEmpty()) {
      throw new Refusal("nothing is built yet. Run: tempora build --year YEAR");
    }
    Recipes recipes = new Recipes(workspace);
    for (Build build : builds) {
      recipes.refuseWithdrawn(build);
      if (recipes.hasNewData(build)) {
        progress.say(
            "Warning: the staged data have changed since "
                + build.title()
                + " were built. "
                + build.advice());
      }
    }
    Turn lock = new Turn(workspace.home().staging().resolve("publish.lock"));
    try {
      String version = requireNonNullElse(job.version(), workspace.releases().nextVersion());
      Draft draft =
          new Draft(
              workspace.home(),
              requireNonNullElse(job.prefix(), workspace.settings().text(Setting.PREFIX)),
              version);
      progress.begin("Publishing", builds.size());
      return new Edition(job, builds, draft, lock);
    } catch (IOException | RuntimeException e) {
      lock.close();
      throw e;
    }
  }

  public void profiles(Item item) throws IOException {
    new ProfileFiles(item.build, item.draft)
        .write(workspace.builds().profiles(item.build), workspace.regions());
    progress.advance();
  }

  public void plants(Item item) throws IOException {
    boolean newest =
        workspace.builds().all(Build.PLANTS).stream()
            .noneMatch(other -> other.years().compareTo(item.build.years()) > 0);
    new CatalogueFiles(item.build, workspace.catalogues().whole(item.build), item.draft, newest)
        .write();
    progress.advance();
  }

  public void grids(Item item) throws IOException {
    GridFiles.write(
        item.build,
        workspace.builds().parts(item.build, GridFile.class),
        workspace.products(),
        item.draft);
    progress.advance();
  }

  public Published commit(Edition edition) throws IOException {
    Releases releases = workspace.releases();
    Manifest manifest = manifest(edition);
    boolean taken = Files.exists(releases.folder(manifest.version()));
    Optional<Manifest> same =
        (taken
                ? Optional.of(releases.require(manifest.version()))
                : edition.job.version() == null ? releases.latest() : Optional.<Manifest>empty())
            .filter(old -> old.hashesByStem().equals(manifest.hashesByStem()));
    if (same.isPresent()) {
      return new Published(same.get(), releases.folder(same.get().version()), false);
    }
    if (taken) {
      throw new Refusal(
          "release "
              + manifest.version()
              + " exists with other data, and a release never changes. Choose another --version");
    }
    edition.draft.describe(manifest);
    Path folder = releases.commit(edition.draft);
    workspace
        .audit()
        .append(
            workspace.settings().user(),
            "publish",
            List.of(Verifier.published(manifest.version(), folder)),
            "");
    return new Published(manifest, folder, true);
  }

  public void close(@ExchangeProperty("edition") Edition edition) throws IOException {
    try (Turn lock = edition.lock) {
      edition.draft.close();
    }
  }

  private Manifest manifest(Edition edition) {
    List<Manifest.Made> builds =
        edition.builds.stream()
            .map(
                build ->
                    new Manifest.Made(
                        build.product(),
                        build.years(),
                        build.builtAt(),
                        build.recipe().software(),
                        build.recipe().settings(),
                        build.recipe().tables(),
                        Stream.concat(
                                build.recipe().staged().keySet().stream(), build.inputs().stream())
                            .collect(Collectors.toCollection(TreeSet::new)),
                        build.inputs(),
                        build.product().equals(Build.GRIDS)
                            ? workspace.builds().parts(build, GridFile.class).stream()
                                .map(file -> new GridFile.Name(file.grid(), file.layer()))
                                .toList()
                            : List.of()))
            .toList();
    Set<Long> staged =
        builds.stream().flatMap(build -> build.staged().stream()).collect(Collectors.toSet());
    Set<Long> used =
        builds.stream().flatMap(build -> build.used().stream()).collect(Collectors.toSet());
    List<Manifest.Taken> inputs =
        workspace.ledger().all().stream()
            .filter(row -> staged.contains(row.id()))
            .map(Manifest.Taken::of)
            .toList();
    List<Manifest.Taken> usedInputs =
        inputs.stream().filter(input -> used.contains(input.id())).toList();
    List<Manifest.Credit> sources =
        usedInputs.stream()
            .map(Manifest.Taken::source)
            .distinct()
            .sorted()
            .map(id -> workspace.sources().require(id).connector())
            .map(
                source ->
                    new Manifest.Credit(
                        source.id(),
                        source.name(),
                        source.page(),
                        source.licence().name(),
                        source.licence().url(),
                        source.licence().restricted(),
                        source.evidence().code()))
            .toList();
    return new Manifest(
        Manifest.FORMAT,
        edition.draft.version(),
        edition.draft.prefix(),
        Instant.now(),
        Bundled.version(),
        usedInputs.stream().anyMatch(Manifest.Taken::labelledSynthetic),
        workspace.settings().text(Setting.PUBLISHER),
        workspace.audit().head(),
        builds,
        edition.draft.files(),
        sources,
        inputs);
  }
}
