package org.kilotakt.language.ide;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.kilotakt.language.plan.DataFile;
import org.kilotakt.language.plan.Member;
import org.kilotakt.language.plan.StateDecl;
import org.kilotakt.language.plan.Transition;
import org.kilotakt.language.syntax.Clauses;
import org.kilotakt.language.syntax.DiagnosticCode;
import org.kilotakt.language.syntax.Diagnostics;
import org.kilotakt.language.syntax.Place;
import org.kilotakt.language.syntax.RowCopy;
import org.kilotakt.language.syntax.Sources;
import org.kilotakt.language.values.DataFiles;
import org.kilotakt.language.values.Lets;
import org.kilotakt.language.values.Units;
import org.kilotakt.model.Diagnostic;
import org.kilotakt.model.Spelling;

/** Remedies for misspelt words, wrong units and missing transitions. */
final class Fixes {
    private static final Pattern MEANT = Pattern.compile("did you mean '?(.+?)'?\\?");
    private static final Pattern LISTED_NAME = Pattern.compile("(\"[^\"]*\"|[^, ]+)(?:, | or |$)");
    private static final String CHOICE = "there is ";
    private static final Pattern QUOTED = Pattern.compile("'(.+?)'");

    private final Sources sources;
    private final Diagnostic fault;
    private final Place place;
    private final String hint;

    /** @param fault one in the opened file */
    Fixes(Sources sources, Diagnostic fault) {
        this.sources = sources;
        this.fault = fault;
        place = new Place(
                sources.start().source(),
                fault.location().offset(),
                fault.location().length());
        hint = Objects.requireNonNullElse(fault.hint(), "");
    }

    List<Fix> all() {
        Matcher meant = MEANT.matcher(hint);
        if (meant.matches()) {
            return corrections(meant.group(1)).map(this::changeTo).toList();
        }
        if (is(DiagnosticCode.UNKNOWN_NAME) && hint.startsWith(CHOICE)) {

            return LISTED_NAME
                    .matcher(hint.substring(CHOICE.length()))
                    .results()
                    .map(name -> name.group(1))
                    .map(this::changeTo)
                    .toList();
        }
        if (is(DiagnosticCode.SERIES_COLUMN) || is(DiagnosticCode.TABLE_COLUMN) && place.isCell()) {
            return columns();
        }
        Optional<EObject> named = NameOccurrence.at(sources.document(), place.offset())
                .map(NameOccurrence::target)
                .filter(each -> !each.eIsProxy());
        if (named.orElse(null) instanceof StateDecl state
                && (is(DiagnosticCode.UNREACHABLE_STATE) || is(DiagnosticCode.DEAD_END))) {
            return transitions(state);
        }
        Optional<String> clause = Stream.of("add: transition ", "for example: initial ")
                .filter(hint::startsWith)
                .map(start -> hint.substring(hint.indexOf(':') + 2))
                .findFirst();
        return clause.stream()
                .flatMap(text -> NameOccurrence.declarationsAt(sources.document(), place.offset())
                        .flatMap(owner -> add(owner, text).stream()))
                .toList();
    }

    private boolean is(DiagnosticCode code) {
        return fault.code().equals(code.key());
    }

    private Stream<String> corrections(String meant) {
        Matcher unknown = QUOTED.matcher(fault.message());
        if (is(DiagnosticCode.UNKNOWN_UNIT) && unknown.find()) {
            return Stream.of(Arrays.stream(place.text().split("/"))
                    .map(symbol -> symbol.equals(unknown.group(1)) ? meant : symbol)
                    .collect(Collectors.joining("/")));
        }
        if (is(DiagnosticCode.SYNTAX) && meant.matches("\\d+ or [\\d.]+")) {
            return Arrays.stream(meant.split(" or "));
        }
        String[] quantity = meant.split(" (?=\\S+$)");
        if (is(DiagnosticCode.UNIT_MISMATCH) && quantity.length == 2 && !meant.endsWith(">")) {
            return UnitChoice.like(quantity[1], new Units(sources, new Diagnostics()).currency()).stream()
                    .map(unit -> quantity[0] + " " + unit);
        }
        return Stream.of(meant);
    }

    private Fix changeTo(String text) {
        return new Fix("Change to " + text, new Edit(place.offset(), place.length(), text));
    }

    /** The likeliest first. */
    private List<Fix> columns() {
        return NameOccurrence.declarationsAt(sources.document(), place.offset())
                .flatMap(each -> Clauses.all(each.eContents(), DataFile.class).stream())
                .flatMap(file -> DataFiles.of(file, List.of(), new Lets(List.of()), new Diagnostics()).stream())
                .map(file -> FileHeaders.of(file, place.isCell()))
                .flatMap(headers -> Stream.concat(
                        Spelling.closest(place.text().substring(1, place.length() - 1), headers).stream(),
                        headers.stream()))
                .filter(header -> header.matches(place.isCell() ? "[^=> ][^>\r\n]*" : "[^\"\r\n]+"))
                .map(header -> place.isCell() ? '<' + header + '>' : '"' + header + '"')
                .filter(header -> !header.equals(place.text()))
                .distinct()
                .map(this::changeTo)
                .toList();
    }

    /** Likeliest first: into a state from the one written before it, and out of it to the one written after. */
    private List<Fix> transitions(StateDecl state) {
        List<StateDecl> states =
                StateGraphs.bodyOf(state.eContainer()).orElseThrow().states();
        int direction = is(DiagnosticCode.DEAD_END) ? 1 : -1;
        return IntStream.range(1, states.size())
                .mapToObj(step -> states.get(Math.floorMod(states.indexOf(state) + direction * step, states.size())))
                .map(other -> direction > 0
                        ? state.getName() + " -> " + other.getName()
                        : other.getName() + " -> " + state.getName())
                .flatMap(arrow -> add(state.eContainer(), "transition " + arrow).stream())
                .toList();
    }

    /** After the last transition, else after the last clause: on a line of its own if that has one. */
    private Optional<Fix> add(EObject owner, String clause) {
        List<Member> members = Clauses.all(owner.eContents(), Member.class).stream()
                .filter(member -> !RowCopy.marks(member))
                .toList();
        String text = place.source().text();
        return Stream.concat(members.stream(), Clauses.all(members, Transition.class).stream())
                .reduce((earlier, later) -> later)
                .map(Place::of)
                .map(last -> {
                    int end = last.offset() + last.length();
                    String rest = text.substring(end, Lines.end(text, end));
                    return rest.isBlank() || rest.strip().startsWith("//")
                            ? new Edit(
                                    end + rest.length(),
                                    0,
                                    Lines.separator(text) + Lines.indent(text, last.offset()) + clause)
                            : new Edit(end, 0, "  " + clause);
                })
                .map(edit -> new Fix("Add " + clause, edit));
    }
}
