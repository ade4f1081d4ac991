package org.tempora.sources.cems;

import org.tempora.formats.Input;
import org.tempora.sources.ReadContext;
import org.tempora.sources.TableReader;

/**
 * A table with a header and a row for each unit and hour: CAMPD's files, or those of the old FTP
 * site.
 */
final class HourlyTable extends TableReader {
  private final ColumnNames names;

  HourlyTable(String id, ColumnNames names) {
    super(id, CemsReaders.DIALECT, header -> names.fit(name -> header.find(name) >= 0));
    this.names = names;
  }

  @Override
  public void read(Input input, ReadContext context) {
    each(input, table -> new UnitHours(table, names, context).stage());
  }
}
