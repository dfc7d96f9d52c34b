package org.kilotakt.series;

import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The names that files give to clocks. */
final class Zones {
    private static final Pattern UTC = Pattern.compile(
            "(?i)(?:(?<![a-z])|(?-i:(?<=[a-z])(?=UTC)))(?:UTC|GMT)(?-i:(?![a-z])) ?([+-]\\d\\d?(?::?\\d\\d)?)?");
    private static final Pattern REGION = Pattern.compile("[A-Z][A-Za-z]+/[A-Z][A-Za-z_]+(?:[-+/]\\w+)*");
    private static final Pattern CAPITALS = Pattern.compile("(?<![A-Z])[A-Z]{3,4}(?![A-Za-z])");

    /** European files say CET all year round, whereas EST means that there is no summer time. */
    private static final Map<String, String> REGIONS =
            pairs("CET=CET CEST=CET MEZ=CET MESZ=CET EET=EET EEST=EET OEZ=EET "
                    + "WET=WET WEST=WET BST=Europe/London EDT=America/New_York EPT=America/New_York CDT=America/Chicago "
                    + "MDT=America/Denver PDT=America/Los_Angeles");

    private static final Map<String, String> OFFSETS = pairs("UTC=Z GMT=Z CEST=+02 MESZ=+02 EEST=+03 WEST=+01 BST=+01 "
            + "EST=-05 EDT=-04 CDT=-05 MST=-07 MDT=-06 PST=-08 PDT=-07 AEST=+10 AEDT=+11 JST=+09 KST=+09");

    private static final Pattern NOTE = Pattern.compile(
            "(?i)(?:time ?zone|time standard|\\d{4} in(?= UTC)|zeitzone|fuseau horaire|times? (?:are )?in|zeiten in|zeitbasis)\\W*(.{3,40})");
    private static final Pattern SECONDS_NOTE = Pattern.compile("(?i)utc.offset.seconds\\W*?(-?[1-5]?\\d{1,4})\\b");

    private Zones() {}

    /** The clock that a header names. */
    static @Nullable ZoneId namedIn(String header) {
        Matcher region = REGION.matcher(header);
        if (region.find() && ZoneId.getAvailableZoneIds().contains(region.group())) {
            return ZoneId.of(region.group());
        }
        List<String> tags =
                CAPITALS.matcher(header).results().map(MatchResult::group).toList();
        Matcher utc = UTC.matcher(header);
        if (utc.find() && !tags.contains("BST")) {
            return utc.group(1) == null ? ZoneOffset.UTC : offset(utc.group(1));
        }
        return Stream.concat(tags.stream().map(REGIONS::get), tags.stream().map(OFFSETS::get))
                .filter(Objects::nonNull)
                .findFirst()
                .map(ZoneId::of)
                .orElse(null);
    }

    /** The clock that a line around the rows names, such as "Time zone: UTC". A stated offset is what the times really have. */
    static @Nullable ZoneId notedIn(List<String> notes) {
        return Stream.<@Nullable ZoneId>concat(
                        notes.stream()
                                .flatMap(note -> SECONDS_NOTE.matcher(note).results())
                                .map(found -> ZoneOffset.ofTotalSeconds(Integer.parseInt(found.group(1)))),
                        notes.stream()
                                .flatMap(note -> NOTE.matcher(note).results())
                                .map(found -> namedIn(found.group(1))))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    /** The clock that a word beside a single time names. Where that is a region's, the word means its winter time. */
    static @Nullable ZoneId tagged(String tag) {
        String id = OFFSETS.getOrDefault(tag, REGIONS.get(tag));
        return id == null ? null : ZoneId.of(id);
    }

    static @Nullable ZoneOffset offset(String text) {
        boolean oneDigit = text.length() > 2 && text.charAt(2) == ':';
        try {
            return ZoneOffset.of(oneDigit ? text.charAt(0) + "0" + text.substring(1) : text);
        } catch (DateTimeException e) {
            return null;
        }
    }

    private static Map<String, String> pairs(String text) {
        return Arrays.stream(text.split(" "))
                .map(pair -> pair.split("="))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
    }
}
