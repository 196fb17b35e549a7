package org.gatun.io.csv;

import java.math.BigInteger;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a cell that is not a number may be: a unit, a measurement with one, a code, or a stand-in for a number. */
final class Vocabulary {
    private static final int LONGEST = 40;
    private static final Set<String> GAPS = set("missing unknown none nil nd n.d. na n.a. n/a nan null tbd err error"
            + " fail failed invalid lost pending blank empty void trace bdl lod xx xxx");
    private static final Set<String> LABELS = set("id name names label key index country state region city county"
            + " station site sample item product category group class date time species gene code type subject");
    private static final Set<String> QUALIFIERS =
            set("about approx around ca circa over under above below max min est up less more err error");
    private static final Set<String> UNITS = set("a m mm cm km nm um ft in mi yd g kg mg ug t lb lbs oz s ms us ns sec"
            + " min h hr hrs d day days yr year years l ml dl k c f deg degc degf rad pa hpa kpa mpa bar mbar psi atm n"
            + " kn j kj cal kcal ev kev w kw mw kwh mwh v mv kv ma ohm hz khz mhz ghz db mol mmol ppm ppb rpm bpm mph kph"
            + " ha px kb mb gb usd eur gbp chf jpy count pcs percent pct unit units seconds minutes hours metres meters"
            + " grams kilograms millimetres millimeters degrees celsius kelvin volts");

    /** Compiled only for the files that need them. */
    private static final class Patterns {
        static final Pattern ERROR = Pattern.compile("#(N/A|[A-Z/0]{3,6}[!?])");
        static final Pattern UNIT = Pattern.compile(
                "[(\\[].*[)\\]]|\\p{L}{0,3}[%\u2030\u00b0\u00b5\u03bc\u03a9\u00b2\u00b3\u2103\\p{Sc}]\\S{0,6}");
        static final Pattern QUANTITY = Pattern.compile(
                "([-+(<>=~\u2248\u2264\u2265\\p{Sc} ]*+)(\\p{Nd}[\\p{Nd}.,' ]*+)(?:[eEdD][-+]\\d++)?([^\\d\\s]\\S*+)?");
        static final Pattern CODE = Pattern.compile("[\\p{L}\\d#][\\p{L}\\d./_ -]*+");
        static final Pattern RANGE = Pattern.compile("(0|[1-9]\\d*+) ?- ?([1-9]\\d*+)");
        static final Pattern TOTAL = Pattern.compile(
                "(?i)((grand |sub-?)?total[es]?|sum|summe|gesamt|insgesamt|totaal|mean|average)( ?[:(].*| (of|for|all)\\b.*)?");
    }

    private Vocabulary() {}

    private static Set<String> set(String words) {
        return Set.of(words.split(" "));
    }

    private static String lower(String text) {
        return text.toLowerCase(Locale.ROOT);
    }

    /** Says whether this is a spreadsheet's error, such as {@code #DIV/0!}. */
    static boolean isError(String text) {
        return text.startsWith("#") && Patterns.ERROR.matcher(text).matches();
    }

    /** Says whether this stands where a number could not be had: an error, {@code unknown}, {@code ?} or a dash. */
    static boolean isGap(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (Character.isLetterOrDigit(text.charAt(i))) {
                return isError(text) || GAPS.contains(lower(text));
            }
        }
        return true;
    }

    /** Says whether this could name a column, but not be a spoilt measurement or a code. */
    static boolean isName(String text) {
        return !isGap(text)
                && Character.isLetter(text.charAt(0))
                && CellPieces.of(text, ' ').numbers() == 0;
    }

    /** Says whether this is a usual name for a column of labels. */
    static boolean isLabel(String text) {
        return LABELS.contains(lower(text));
    }

    static boolean isTotal(String text) {
        return Patterns.TOTAL.matcher(text).matches();
    }

    static boolean isUnit(String text) {
        if (text.length() > LONGEST || text.isEmpty() || isError(text)) {
            return false;
        }
        boolean known = Character.isLetter(text.charAt(0)) || text.startsWith("1/");
        for (String factor : lower(text).split("[-/*^. \u00b7\\d]+", -1)) {
            known &= factor.isEmpty() || UNITS.contains(factor);
        }
        // "N/D" and "m12" are made of units too, and most letters are more often names.
        boolean letter = text.length() == 1 && "mgshlLKCFNVAWJ".indexOf(text.charAt(0)) < 0;
        boolean lookalike =
                letter || isGap(text) || text.equalsIgnoreCase("n/d") || text.matches(".*(\\d\\d| \\d|[04-9]).*");
        return (known && !lookalike) || Patterns.UNIT.matcher(text).matches();
    }

    /** Returns what stands beside the number in {@code 39.1 mm}, {@code $5} or {@code <0.5}, or null if it is no such cell. */
    static @Nullable String unitOf(String text) {
        if (text.isEmpty() || text.length() > LONGEST || Character.isLetter(text.charAt(0))) {
            return null;
        }
        Matcher quantity = Patterns.QUANTITY.matcher(CsvCell.plain(text));
        if (!quantity.matches()) {
            return null;
        }
        String before = quantity.group(1).replaceAll("[-+ ]", "");
        String digits = quantity.group(2).strip();
        String after = quantity.group(3);
        // Several points make a date or a version, and spaces a list.
        if ((digits.indexOf('.') != digits.lastIndexOf('.') || digits.contains(" "))
                && (!CsvCell.isNumber(digits) || (before.isEmpty() && after == null))) {
            return null;
        } else if (after == null) {
            return before;
        }
        return after.equals(")") || after.equals("*") || isUnit(after) ? before + after : null;
    }

    /** Says whether this is an identifier with digits, such as {@code Q 88} or {@code 30301-0042}. */
    static boolean isCode(String text) {
        if (text.length() > LONGEST
                || !Patterns.CODE.matcher(text).matches()
                || !text.matches(".*\\d.*")
                || isError(text)) {
            return false;
        }
        Matcher range = Patterns.RANGE.matcher(text);
        if (range.matches()) {
            return new BigInteger(range.group(1)).compareTo(new BigInteger(range.group(2))) > 0;
        }
        boolean remark = text.matches("(.* )?\\p{Ll}+\\.?( .*)?|\\d+\\p{Ll}{2,}")
                || QUALIFIERS.contains(lower(text).replaceFirst("(?<=\\p{L}{2})[. \\d].*", ""));
        return !remark && (unitOf(text) == null || text.matches("\\d+\\p{Lu}"));
    }
}
