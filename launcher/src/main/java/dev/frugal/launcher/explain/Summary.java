package dev.frugal.launcher.explain;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.frugal.ir.Site;
import dev.frugal.pass.Remark;
import dev.frugal.report.Finding;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToLongFunction;

/** What the page opens on: the costliest wins of the whole run, and the costliest repeats that stayed. */
final class Summary {
    private static final int MOST_ENTRIES = 8;

    /** {@code unit} is the position of the run of the passes that it comes from. */
    private record Entry(int unit, Remark remark, long executions, double work) {}

    /** One stretch of one source. */
    private record Place(String source, Site site) {}

    private Summary() {}

    /** The work of one execution is an estimate. The executions were counted, in the run without passes, if there was one. */
    static void addTo(ObjectNode data, Recording recording, List<List<Finding>> findings) {
        ToLongFunction<Site> counted = recording.executions();
        data.put("counted", counted != null);
        List<Entry> entries = new ArrayList<>();
        for (int unit = 0; unit < findings.size(); unit++) {
            for (Finding finding : findings.get(unit)) {
                long executions = counted == null
                        ? 0
                        : counted.applyAsLong(finding.remark().site());
                double work = counted == null ? finding.work() : executions * finding.workEachTime();
                if (finding.work() > 0) {
                    entries.add(new Entry(unit, finding.remark(), executions, work));
                }
            }
        }
        entries.sort(Comparator.comparingDouble(Entry::work).reversed());
        Set<Place> told = new HashSet<>();
        // A place that was won in one body and not in another counts as won.
        for (boolean blocked : List.of(false, true)) {
            ArrayNode list = data.putArray(blocked ? "stayed" : "wins");
            for (Entry entry : entries) {
                Remark remark = entry.remark();
                Place place = new Place(
                        recording.tierUps().get(entry.unit()).script().text().name(), remark.site());
                if ((remark.kind() == Remark.Kind.BLOCKED) == blocked
                        && told.add(place)
                        && list.size() < MOST_ENTRIES) {
                    list.addArray()
                            .add(entry.unit())
                            .add(remark.site().line())
                            .add(remark.pass())
                            .add(remark.message())
                            .add(entry.executions());
                }
            }
        }
    }
}
