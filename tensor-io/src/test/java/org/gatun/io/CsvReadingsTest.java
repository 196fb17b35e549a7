package org.gatun.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gatun.io.Samples.assertRefused;
import static org.gatun.testing.TensorAssert.assertThatTensor;

import java.io.IOException;
import org.gatun.tensor.DType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Files that can be read in more than one way. In the tables, {@code ~} is a line break, and the columns are those of
 * pandas or {@code numpy.loadtxt} when told the layout.
 */
class CsvReadingsTest {
    private static final CsvOptions DEFAULTS = CsvOptions.defaults();

    private static CsvText read(String text, CsvOptions options) throws IOException {
        return CsvText.read(text.replace('~', '\n'), options);
    }

    private static CsvText read(String text) throws IOException {
        return read(text, DEFAULTS);
    }

    private static void assertReads(String text, String columns, String note) throws IOException {
        CsvText read = read(text);
        assertThat(read.columns()).isEqualTo(columns);
        assertThat(read.notes()).contains(note);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            label,pixels~0,70 80 82                   => label=[0] pixels=['70 80 82']
            pixels,label~70 80 82,0~70 180 182,1      => label=[0, 1] pixels=['70 80 82', '70 180 182']
            label;pixels~0;170 180 182                => label=[0] pixels=['170 180 182']
            id,tags~1,2;3~2,4;5                       => id=[1, 2] tags=['2;3', '4;5']
            days, rate~7, 0.25                        => days=[7] rate=[0.25]
            days; rate~7; 0,25                        => days=[7] rate=[0.25]
            7 , 0.25~8 , 0.5                          => 0=[7, 8] 1=[0.25, 0.5]
            1,5 2,5~3,5 4,5                           => 0=[1.5, 3.5] 1=[2.5, 4.5]
            people~1,234,567~2,345,678                => people=[1234567, 2345678]
            people~3 750~4 100                        => people=[3750, 4100]
            people~1.234.567~950                      => people=[1234567, 950]
            people~1,234.5~2,345.25                   => people=[1234.5, 2345.25]
            100,200,300~400,500,600                   => 0=[100, 400] 1=[200, 500] 2=[300, 600]
            x y~1 200~2 300                           => x=[1, 2] y=[200, 300]
            Length, m;Mass, kg~1,5;2,5                => Length, m=[1.5] Mass, kg=[2.5]
            time~12:30~13:45                          => time=['12:30', '13:45']
            ip,n~192.168.100.200,1~10.0.0.1,2         => n=[1, 2] ip=['192.168.100.200', '10.0.0.1']
            room~Room 101~Room 102                    => room=['Room 101', 'Room 102']
            """)
    void theDelimiterIsWeighedWithTheHeader(String text, String columns) throws IOException {
        assertReads(text, columns, "");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            state,2022~Ohio,5~Utah,7                  => 2022=[5, 7] state=['Ohio', 'Utah']
            Country;2022~Peru;5,5~Chad;7              => 2022=[5.5, 7] Country=['Peru', 'Chad']
            id,2019,2020~7,1,2~8,3,4                  => id=[7, 8] 2019=[1, 3] 2020=[2, 4]
            Sales~land,2020,2015~A,1,2~B,3,4          => 2020=[1, 3] 2015=[2, 4] land=['A', 'B']
            ,0~0,1.5~1,2.5                            => Unnamed: 0=[0, 1] 0=[1.5, 2.5]
            ,0,1~0,1.5,2.5~1,3.5,4.5                  => Unnamed: 0=[0, 1] 0=[1.5, 3.5] 1=[2.5, 4.5]
            ,0,1~a,1,2~b,3,4                          => 0=[1, 3] 1=[2, 4] Unnamed: 0=['a', 'b']
            0,1~a,1.5~b,2.5                           => 1=[1.5, 2.5] 0=['a', 'b']
            "400","410"~1,2                           => 400=[1] 410=[2]
            400,410~1.0,2.0~3.0,4.0                   => 400=[1, 3] 410=[2, 4]
            """)
    void numbersCanBeNames(String text, String columns) throws IOException {
        assertReads(text, columns, "taken as the header");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            a,b~1,2,3~4,5,6                           => a=[2, 5] b=[3, 6] 0=['1', '4']
            a,b,c~1,2~4,5                             => a=[1, 4] b=[2, 5] c=[NaN, NaN]
            a;b;c;d~1;2~4;5                           => a=[1, 4] b=[2, 5] c=[NaN, NaN] d=[NaN, NaN]
            a b~1 2 3~4 5 6                           => a=[2, 5] b=[3, 6] 0=['1', '4']
            a,b~1,2,~4,5,                             => a=[1, 4] b=[2, 5]
            Title~a,b~1,2                             => a=[1] b=[2]
            Title~400,410~1.5,2.5                     => 400=[1.5] 410=[2.5]
            """)
    void aStatedHeaderIsNotTakenForATitle(String text, String columns) throws IOException {
        assertThat(read(text, DEFAULTS.withHeader(true)).columns()).isEqualTo(columns);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            "x" "y"~"p" 2.5 7~"q" 3.5 8               => x=[2.5, 3.5] y=[7, 8] 0=['p', 'q']
            "x" "y"~"1" 2.5 7~"2" 3.5 8               => x=[2.5, 3.5] y=[7, 8] 0=['1', '2']
            "x"~"1" 2.5~"2" 3.5                       => x=[2.5, 3.5] 0=['1', '2']
            "x";"y"~"1";2,5;"a b"~"2";3,5;"c"         => x=[2.5, 3.5] 0=['1', '2'] y=['a b', 'c']
            x,y~0,2.5,7~1,3.5,8                       => x=[2.5, 3.5] y=[7, 8] 0=['0', '1']
            x y~p 2.5 7~q 3.5 8                       => x=[2.5, 3.5] y=[7, 8] 0=['p', 'q']
            """)
    void theFirstCellCanNameItsRow(String text, String columns) throws IOException {
        assertReads(text, columns, "taken as its name");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            rank,score~#1,4.5~#2,3.5                  => score=[4.5, 3.5] rank=['#1', '#2']  => ``
            colour;n~# remark~#ff0000;1~#00ff00;2     => n=[1, 2] colour=['#ff0000', '#00ff00'] => line 2: passed over one comment
            rank score~#1 4.5~#2 3.5                  => score=[4.5, 3.5] rank=['#1', '#2']  => taken as rows
            rank,score~1,4.5~#2,3.5~3,2.5             => rank=[1, 3] score=[4.5, 2.5]        => withComments(false)
            1,2 # first~3,4 # second                  => 0=[1, 3] 1=[2, 4]                   => 2 comments
            1 2 # first~3 4                           => 0=[1, 3] 1=[2, 4]                   => one comment
            1 2 # first~3 4 # second                  => 0=[1, 3] 1=[2, 4]                   => 2 comments
            a;b # names~1;2,5# x; y~  # z~3;4         => a=[1, 3] b=[2.5, 4]                 => comments
            n,item~1,Box #5~2,Box #6                  => n=[1, 2] item=['Box #5', 'Box #6']  => ``
            """)
    void aHashStartsACommentOrACell(String text, String columns, String note) throws IOException {
        assertReads(text, columns, note);
    }

    @Test
    void commentsFollowRowsWhereverTheyAreUnlessForbidden() throws IOException {
        assertThatTensor(read("1,2 # first~3,4 # second", DEFAULTS.withComments(true))
                        .table()
                        .values())
                .hasValues(1, 2, 3, 4);
        assertThat(read("1,2 # a~3,4 # b", DEFAULTS.withComments(false)).columns())
                .isEqualTo("0=[1, 3] 1=['2 # a', '4 # b']");
        for (String row : new String[] {"1,2~", "1 2~"}) {
            CsvText late = read(row.repeat(30_000) + row.replace("~", " # 7, 8~") + row);
            assertThatTensor(late.table().values().sum(0)).hasValues(30_002, 60_004);
            assertThat(late.notes()).contains("line 30001");
        }
        assertRefused(() -> read("1 2 # \"a~3 4 # b\"~5 6"), "quote");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            a,b~,~1,2                                 => a=[NaN, 1] b=[NaN, 2] => ``
            ,~1,2                                     => 0=[NaN, 1] 1=[NaN, 2] => ``
            Title;~;~a;b~;~1;2~;~;                    => a=[NaN, 1] b=[NaN, 2] => 3 empty rows
            ,~Title,~,~1,2~,                          => 0=[1] 1=[2]           => 3 empty rows
            ,,~Title,,~,,~1,2,3                       => 0=[1] 1=[2] 2=[3]     => title
            x~1~~2                                    => x=[1, 2]              => line 3: passed over one blank line
            """)
    void bareDelimitersAreGapsAboveDataAndPaddingElsewhere(String text, String columns, String note)
            throws IOException {
        assertReads(text, columns, note);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            wing,mass~mm,g~39.1,12~40.3,14            => wing=[39.1, 40.3] mass=[12, 14]  => units
            bird;wing~;[mm]~wren;39,1                 => wing=[39.1] bird=['wren']        => units
            Title~t v~s m/s~0 1.5                     => t=[0] v=[1.5]                    => units
            wing,body~length,mass~39.1,12             => wing length=[39.1] body mass=[12] => second line
            Size,,Weight~wing,tail,mass~1,2,3         => wing=[1] tail=[2] mass=[3]       => title
            left,,right,~x,y,x,y~1,2,3,4              => left x=[1] left y=[2] right x=[3] right y=[4] => second line
            ,x,x~,min,max~k,,~a,1,2                   => x min=[1] x max=[2] k=['a']      => the next two
            Exported,2020~Rows,2~~a,b~1,2~3,4         => a=[1, 3] b=[2, 4]                => title
            """)
    void aHeaderCanTakeTwoLines(String text, String columns, String note) throws IOException {
        assertReads(text, columns, note);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            wing;mass~47,5;3 750~52,5;4 100           => wing=[47.5, 52.5] mass=[3750, 4100]
            wing,mass~47.5,950~52.5,4\u00a0100        => wing=[47.5, 52.5] mass=[950, 4100]
            wing;mass~47.5;3'750.5                    => wing=[47.5] mass=[3750.5]
            town,people~Bath,"1,234,567"~Ely,"2,000"  => people=[1234567, 2000] town=['Bath', 'Ely']
            """)
    void groupedDigitsStayAmongTheNumbers(String text, String columns) throws IOException {
        assertReads(text, columns, "group thousands");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            ticket,fare~4410,7.5~Q 88,9               => fare=[7.5, 9] ticket=['4410', 'Q 88']        => 'ticket'
            ticket,fare~Q 88,9~4410,7.5               => fare=[9, 7.5] ticket=['Q 88', '4410']        => 'ticket'
            zip,n~30301,1~30301-0042,2                => n=[1, 2] zip=['30301', '30301-0042']         => 'zip'
            film,n~Up,1~1917,2~Heat,3                 => n=[1, 2, 3] film=['Up', '1917', 'Heat']      => 'film'
            wing,mass~39.1 mm,12~40.3 mm,14           => mass=[12, 14] wing=['39.1 mm', '40.3 mm']    => 'wing' has numbers with 'mm'
            wing~39.1 mm~40.3 mm                      => wing=['39.1 mm', '40.3 mm']                  => 'mm'
            share;n~12,5%;1                           => n=[1] share=['12,5%']                        => '%'
            price,n~$5,1                              => n=[1] price=['$5']                           => '$'
            bird,wing,mass~wren,39.1,12~tit,40.3,14~Total,79.4,26 => wing=[39.1, 40.3, 79.4] mass=[12, 14, 26] bird=['wren', 'tit', 'Total'] => sum
            bird,wing,mass~wren,39.1,12~tit,40.3,14~Razem,79.4,26 => wing=[39.1, 40.3, 79.4] mass=[12, 14, 26] bird=['wren', 'tit', 'Razem'] => sum
            """)
    void whatMayBeMissedAmongTheNumbersIsNotedAndLogged(String text, String columns, String warning)
            throws IOException {
        assertReads(text, columns, warning);
        assertThat(read(text).warnings()).singleElement().asString().contains(warning);
    }

    @Test
    void aCodeFarBelowTheSampleGivesBackEverySpelling() throws IOException {
        String rows = "zip,n~" + "02134,1~30301,2~NA,3~".repeat(10_000);
        CsvText read = read(rows + "30301-0042,4");
        assertThat(read.table().column("zip").slice("-4:").toString()).contains("02134", "30301", "NA", "30301-0042");
        assertThat(read.table().column("zip").getString(0)).isEqualTo("02134");
        assertThat(read.warnings()).hasSize(1);
        assertRefused(() -> read(rows + "7,1~A1,4"), "line 30003", "withTextColumns");
        assertRefused(() -> read(rows + "12345.5,1~A1,4"), "line 30003", "withTextColumns");
    }

    @ParameterizedTest
    @ValueSource(strings = {"#DIV/0!", "about 39.1", "about 39", "ca. 40", "<5", "40 mm", "40kg", "10-12", "?", "lost"})
    void measurementsWithAStrayCellAreRefused(String stray) {
        for (String number : new String[] {"40", "40.5"}) {
            String row = "1," + number + "~";
            for (int before : new int[] {0, 1, 300}) {
                assertRefused(() -> read("n,wing~" + row.repeat(before) + "2," + stray + "~" + row), "'wing'", stray);
            }
        }
        assertRefused(() -> read("wing,mass~" + stray + "," + stray + "~1,2"), stray);
    }

    @Test
    void complexNumbersAreReadAsNumPyAndRWriteThem() throws IOException {
        String text = " (1.0+2.0j)  (3.0-1.0j)~ (0.0+0.5j)  (4.0+0.0j)~";
        for (CsvTable table : new CsvTable[] {
            read(text).table(),
            read(text, DEFAULTS.withDtype(DType.COMPLEX128)).table(),
            read(text, DEFAULTS.withDtype(DType.COMPLEX64)).table(),
            read("a,b~(1+2j),(3+-1j)~0.5j,4").table(),
            read("a;b~1+2i;3-1i~0+0,5i;4e+0+0e-1i").table()
        }) {
            assertThatTensor(table.values().real()).hasShape(2, 2).hasValues(1, 3, 0, 4);
            assertThatTensor(table.values().imag()).hasValues(2, -1, 0.5, 0);
        }
        assertThat(read("a,b~1,(1+2j)", DEFAULTS.withDtype(DType.FLOAT64)).columns())
                .isEqualTo("a=[1] b=['(1+2j)']");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            0,70 80 82~1,60 50 40                     => withDelimiter
            people~123,456,789~234,567,890            => withThousandsSeparator
            400,410~1.5,2.5~3.5,4.5                   => withHeader
            My data~x y~1 2                           => withSkipLines
            rank,score~first,4.5~#2,3.5               => withComments
            a,b~1,2,3~4,5,6                           => withHeader(true)
            """)
    void equallyGoodReadingsAreRefused(String text, String option) {
        assertRefused(() -> read(text), option);
    }

    @Test
    void anIndentedHashAloneIsNoTableOfRows() throws IOException {
        assertThatTensor(read(" #a,b~#c").table().values()).hasShape(0, 2);
    }

    @Test
    void aCloseSecondIsNoted() throws IOException {
        assertReads("400,410~1,2~3,4~5,7", "0=[400, 1, 3, 5] 1=[410, 2, 4, 7]", "taken as data, not as the header");
        assertReads("2025 1914~1541 895", "0=[2025, 1541] 1=[1914, 895]", "");
        assertReads("1,200~2,300", "0=[1, 2] 1=[200, 300]", "withThousandsSeparator");
        assertThat(read("1,2~3,4").table().notes()).isEmpty();
    }

    @Test
    void columnsDeclaredAsTextHoldNoUnits() throws IOException {
        assertThat(read("a,b~m,g~1,2", DEFAULTS.withTextColumns("a", "b")).columns())
                .isEqualTo("a=['m', '1'] b=['g', '2']");
    }
}
