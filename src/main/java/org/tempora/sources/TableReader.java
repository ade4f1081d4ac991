package org.tempora.sources;

import java.util.function.Consumer;
import java.util.function.Predicate;
import org.tempora.formats.Dialect;
import org.tempora.formats.Header;
import org.tempora.formats.Input;
import org.tempora.formats.Table;

/** The reader of a layout that is one table, known by its header. */
public abstract class TableReader implements DocumentReader {
  private final String id;
  private final Dialect dialect;
  private final Predicate<Header> fits;

  protected TableReader(String id, Dialect dialect, Predicate<Header> fits) {
    this.id = id;
    this.dialect = dialect;
    this.fits = fits;
  }

  @Override
  public final String id() {
    return id;
  }

  @Override
  public final boolean recognises(Input input) {
    return Table.holds(input, dialect, fits);
  }

  /** See {@link Table#open}. */
  protected final Table open(Input input) {
    return Table.open(input, dialect, fits);
  }

  /** See {@link Table#each}. */
  protected final void each(Input input, Consumer<Table> reader) {
    Table.each(input, dialect, fits, reader);
  }
}
