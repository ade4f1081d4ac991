package org.tempora.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tempora.formats.Bundled;
import org.tempora.formats.Json;
import org.tempora.formats.Sha256;
import org.tempora.formats.netcdf.NetcdfOutput;
import org.tempora.grid.Field;
import org.tempora.grid.Fields;
import org.tempora.grid.Grid;
import org.tempora.grid.Layer;
import org.tempora.grid.NoWeather;
import org.tempora.home.Disk;
import org.tempora.home.Setting;
import org.tempora.model.Refusal;
import org.tempora.model.Years;
import org.tempora.release.GridLayout;
import org.tempora.staging.Build;
import org.tempora.staging.GridFile;

/**
 * Writes one gridded file at a time. It keeps the weather of the last grid open, since the next
 * file is likely to need it.
 */
public final class GridWriting implements AutoCloseable {
  /** A file, or the reason why the weather gave none. */
  public record Written(String fingerprint, @Nullable GridFile file, String lack) {}

  private record Open(List<Object> key, Gridding gridding, Fields fields) {}

  private final Workspace workspace;
  private final Progress progress;
  private @Nullable Open open;

  GridWriting(Workspace workspace, Progress progress) {
    this.workspace = workspace;
    this.progress = progress;
  }

  synchronized Fields fields(Years years, Grid grid, Build.Recipe recipe) {
    List<Object> key = List.of(years, grid, recipe);
    if (open == null || !open.key.equals(key)) {
      close();
      Gridding gridding = new Gridding(workspace, years);
      open =
          new Open(
              key,
              gridding,
              gridding.fields(
                  gridding.surface(grid),
                  requireNonNull(recipe.settings().get(Setting.REMAP.key()))));
    }
    return open.fields;
  }

  /** A hash of all that a file's values depend on, as this process sees it. */
  synchronized String fingerprint(
      Years years, Grid grid, Layer layer, Build.Recipe recipe, boolean compress) {
    return Sha256.of(
        Json.write(
                List.of(
                    grid,
                    years,
                    layer.sector(),
                    fields(years, grid, recipe).identity(layer),
                    new Recipes(workspace).gridded(years, layer.needsWeather()),
                    Bundled.exactVersion(),
                    recipe.settings(),
                    recipe.tables(),
                    compress))
            .getBytes(UTF_8));
  }

  public synchronized Written write(Jobs.OneGrid job) throws IOException {
    Layer layer = job.layer();
    if (!job.fingerprint()
        .equals(
            fingerprint(
                job.years(),
                job.grid(),
                layer,
                job.recipe(),
                job.compress() && NetcdfOutput.canCompress()))) {
      throw new Refusal(
          "the data changed while the grids were being built, or a worker has another build of"
              + " Tempora or lacks libnetcdf. Run the command again");
    }
    Path draft = Disk.freshName(workspace.home().work(), "grid");
    try {
      Field field = fields(job.years(), job.grid(), job.recipe()).of(layer);
      progress.begin("Writing " + layer.period().code() + " " + layer.name(), field.steps());
      NetcdfOutput.write(
          draft,
          GridLayout.of(
              job.grid(), layer, job.years(), field, job.recipe(), workspace.taken(field.inputs())),
          job.compress(),
          progress::advance);
      return new Written(
          job.fingerprint(),
          new GridFile(
              job.grid(),
              layer,
              job.fingerprint(),
              workspace.products().adopt(draft),
              field.origin(),
              field.basis(),
              field.inputs(),
              field.missingCells(),
              job.compress()),
          "");
    } catch (NoWeather e) {
      if (job.insisted() || e.isIncomplete()) {
        throw e;
      }
      return new Written(job.fingerprint(), null, String.valueOf(e.getMessage()));
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  @Override
  public synchronized void close() {
    if (open != null) {
      open.gridding.close();
      open = null;
    }
  }
}
