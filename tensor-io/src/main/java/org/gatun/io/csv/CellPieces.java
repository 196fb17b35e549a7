package org.gatun.io.csv;

/**
 * What a cell would fall into if it were cut at some character. Only its start is looked at.
 *
 * @param fractions how many of the numbers are not whole
 */
record CellPieces(int count, int numbers, int fractions) {
    private static final int ENOUGH = 8;

    static CellPieces of(String text, char separator) {
        int count = 0;
        int numbers = 0;
        int fractions = 0;
        for (int from = 0; from < text.length() && count < ENOUGH; ) {
            int found = text.indexOf(separator, from);
            int to = found < 0 ? text.length() : found;
            if (to > from) {
                CsvCell.Form form = CsvCell.form(CsvCell.trim(text.substring(from, to)));
                count++;
                numbers += form == CsvCell.Form.WORD ? 0 : 1;
                fractions += form == CsvCell.Form.WORD || form == CsvCell.Form.WHOLE ? 0 : 1;
            }
            from = to + 1;
        }
        return new CellPieces(count, numbers, fractions);
    }

    /** Says whether there are several pieces, all of them numbers. */
    boolean isList() {
        return count > 1 && numbers == count;
    }
}
