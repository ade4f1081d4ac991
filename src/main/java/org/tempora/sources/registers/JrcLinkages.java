package org.tempora.sources.registers;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.tempora.formats.Dialect;
import org.tempora.formats.Header;
import org.tempora.formats.Input;
import org.tempora.formats.Table;
import org.tempora.plants.facts.SharedIds;
import org.tempora.sources.ReadContext;
import org.tempora.sources.TableReader;

/** {@code JRC_OPEN_LINKAGES}: the GPPD and E-PRTR identifiers of ENTSO-E's plants. */
final class JrcLinkages extends TableReader {
  JrcLinkages() {
    super("jrc-linkages/1", Dialect.PLAIN, JrcLinkages::fits);
  }

  private static boolean fits(Header header) {
    return header.hasAll("eic_p", "eic_g", "eprtr_facilityID", "WRI_id");
  }

  @Override
  public void read(Input input, ReadContext context) {
    Set<String> seen = new HashSet<>();
    try (Table row = open(input)) {
      while (row.next()) {
        List<String> links =
            Stream.of(
                    RegisterCells.links("eic", row.text("eic_p")),
                    RegisterCells.links("gppd", row.text("WRI_id")),
                    RegisterCells.links("eprtr", row.text("eprtr_facilityID")))
                .flatMap(List::stream)
                .toList();
        String id = (row.text("eic_p") + " " + row.text("eic_g")).strip();
        if (links.size() < 2) {
          context.sink().rejected("no link to GPPD or E-PRTR");
        } else if (!seen.add(id)) {
          context.sink().rejected("repeats an earlier unit's id");
        } else {
          context.sink().fact(new SharedIds(id, links));
          context.sink().kept();
        }
      }
    }
  }
}
