package dev.frugal.launcher.explain;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.frugal.ir.Site;
import dev.frugal.launcher.io.JavaScript;
import dev.frugal.launcher.profile.HotSpot;
import dev.frugal.launcher.profile.Profile;
import dev.frugal.launcher.profile.Waste;
import dev.frugal.text.SourceText;
import dev.frugal.truffle.probe.Expression;
import java.util.Locale;

/** Where the time went, as the JSON that docs/explain.md describes. The terminal and the page show the same. */
public record Summary(String program, String passes, Recording recording) {
    private static final int MOST_CALLERS = 6;
    private static final int FEW_SAMPLES = 20;

    public ObjectNode json() {
        Profile profile = recording.profile();
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("format", "frugal-explain")
                .put("version", 1)
                .put("program", program)
                .put("passes", passes)
                .put("status", recording.status())
                .put("millis", profile.time().toMillis())
                .put("samples", profile.samples())
                .put("complete", profile.isWhole());
        ArrayNode notes = json.putArray("notes");
        notes.add(String.format(
                Locale.ROOT,
                "Shares are of %s%.2f s without passes, from %s.",
                profile.isWhole() ? "" : "the first ",
                profile.time().toMillis() / 1000.0,
                Wording.count(profile.samples(), "sample")));
        if (profile.samples() < FEW_SAMPLES) {
            notes.add("That is too few to tell much. Give the program more to do.");
        }
        if (profile.hasStrayed()) {
            notes.add(
                    "The program ended with another status when it was run again, so some of its work may be missing.");
        }
        json.set("rounds", profile.rounds() instanceof HotSpot rounds ? entry(rounds) : null);
        if (profile.rounds() instanceof HotSpot rounds) {
            notes.add("Line " + rounds.expression().site().line() + " runs "
                    + rounds.expression().text() + " "
                    + Wording.count(rounds.evaluations(), "time")
                    + " for the same result, as if to time it. So repeats are counted within one of those calls.");
        }
        if (profile.spots().stream()
                .allMatch(spot ->
                        spot.waste() == null && recording.remarks().on(spot).status() != Remarks.Status.SAVED)) {
            notes.add(profile.spots().isEmpty() ? "No expression took a measurable time." : "No waste was seen.");
        }
        ArrayNode entries = json.putArray("entries");
        profile.spots().forEach(spot -> entries.add(entry(spot)));
        return json;
    }

    private ObjectNode entry(HotSpot spot) {
        ObjectNode entry = place(spot.expression())
                .put("share", spot.share())
                .put("ownShare", spot.ownShare())
                .put("evaluations", spot.evaluations())
                .put("observed", spot.observed())
                .put("sameOperands", spot.sameOperands())
                .put("sameResult", spot.sameResult())
                .putNull("waste");
        Remarks.Verdict verdict = recording.remarks().on(spot);
        ArrayNode remarks = entry.putObject("optimizer")
                .put("status", name(verdict.status()))
                .putArray("remarks");
        verdict.remarks()
                .forEach(said -> remarks.add(place(said.source(), said.remark().site())
                        .put("pass", said.remark().pass())
                        .put("message", said.remark().message())));
        ArrayNode within = entry.putArray("within");
        spot.path().stream().limit(MOST_CALLERS).forEach(outer -> within.add(place(outer)));
        ObjectNode text = entry.putObject("sentences");
        if (spot.waste() instanceof Waste waste) {
            entry.putObject("waste")
                    .put("kind", name(waste.sort()))
                    .put("fraction", waste.fraction())
                    .put("distinct", waste.distinct())
                    .put("size", waste.size());
            text.put("waste", Wording.waste(waste));
        }
        text.put("seen", Wording.seen(spot));
        boolean isSaved = verdict.status() == Remarks.Status.SAVED;
        if (isSaved || spot.waste() != null) {
            text.put("optimizer", Wording.verdict(verdict));
        }
        if (!isSaved && spot.waste() instanceof Waste waste) {
            text.put("advice", Wording.advice(waste));
        }
        return entry;
    }

    private static ObjectNode place(Expression expression) {
        return place(expression.source(), expression.site())
                .put("kind", name(expression.role()))
                .put("text", expression.text());
    }

    private static ObjectNode place(SourceText source, Site site) {
        return JsonNodeFactory.instance
                .objectNode()
                .put("file", source.name())
                .put("line", site.line())
                .put("column", JavaScript.column(source.text(), site.line(), site.column()));
    }

    private static String name(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** No text of the user's can steer the terminal. */
    public String text() {
        ObjectNode json = json();
        StringBuilder out = new StringBuilder("Where the time went\n");
        json.get("notes").forEach(note -> line(out, note.asText()));
        for (JsonNode entry : json.get("entries")) {
            out.append('\n');
            line(out, "%4s  %s".formatted(Wording.percent(entry.get("share").asDouble()), heading(entry)));
            entry.get("sentences").forEach(sentence -> line(out, "      " + sentence.asText()));
            if (entry.get("within").get(0) instanceof JsonNode outer) {
                line(out, "      Within " + heading(outer));
            }
        }
        return out.toString();
    }

    private static String heading(JsonNode place) {
        return place.get("file").asText() + ":" + place.get("line") + ":" + place.get("column") + "  "
                + place.get("text").asText();
    }

    private static void line(StringBuilder out, String text) {
        out.append(text.replaceAll("\\p{Cc}", "?")).append('\n');
    }
}
