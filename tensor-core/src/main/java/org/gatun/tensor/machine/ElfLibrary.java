package org.gatun.tensor.machine;

import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;

/**
 * Lays out a shared library for Linux on x86-64, in two pages. The first holds the headers, the symbols and the code.
 * The second is writable: it begins with the addresses of the imports, which the loader fills in.
 */
final class ElfLibrary {
    private static final int PAGE = 4096;

    // Where each part begins.
    private static final int SEGMENTS = 64;
    private static final int HASH = 512;
    private static final int SYMBOLS = 768;
    private static final int RELOCATIONS = 1536;
    private static final int NAMES = 2048;
    private static final int CODE = 3072;
    private static final int DYNAMIC = PAGE + 256;
    private static final int END = PAGE + 512;

    /** The size of a symbol, and of a relocation. */
    private static final int ENTRY = 24;

    private final byte[] bytes = new byte[END];
    private int at;
    private int symbols = 1;
    private int namesEnd = NAMES + 1;

    private ElfLibrary() {}

    /** Takes the names of functions, the code of each in hexadecimal, and the names of weak imports. */
    static byte[] of(List<String> names, List<String> functions, List<String> imports) {
        ElfLibrary library = new ElfLibrary();
        library.header();
        for (int i = 0; i < imports.size(); i++) {
            // R_X86_64_GLOB_DAT, of a weak function.
            library.seek(RELOCATIONS + ENTRY * i).put(8, PAGE + 8L * i).put(4, 6, library.symbols);
            library.symbol(imports.get(i), 0x22, 0);
        }
        for (int i = 0, address = CODE; i < names.size(); i++) {
            byte[] code = HexFormat.of().parseHex(functions.get(i));
            System.arraycopy(code, 0, library.bytes, address, code.length);
            library.symbol(names.get(i), 0x12, address);
            address += (code.length + 15) & -16;
        }
        library.tables(imports.size());
        return library.bytes;
    }

    private void header() {
        // The magic number; 64 bits, little-endian, version 1; a shared object for x86-64; the sizes of the headers.
        put(1, 0x7f, 'E', 'L', 'F', 2, 1, 1);
        seek(16).put(2, 3, 62).put(4, 1).put(8, 0, SEGMENTS, 0).put(4, 0).put(2, SEGMENTS, 56, 4, 64, 0, 0);
        // Two loaded segments, the dynamic section, and the note that the stack is not executable.
        segment(1, 5, 0, PAGE, PAGE);
        segment(1, 6, PAGE, END - PAGE, PAGE);
        segment(2, 6, DYNAMIC, END - DYNAMIC, 8);
        segment(0x6474_e551, 6, 0, 0, 16);
    }

    private void segment(int type, int rights, int start, int size, int alignment) {
        put(4, type, rights).put(8, start, start, start, size, size, alignment);
    }

    /** Adds a symbol, which is defined unless its address is 0. */
    private void symbol(String name, int binding, int address) {
        seek(SYMBOLS + ENTRY * symbols++)
                .put(4, namesEnd - NAMES)
                .put(1, binding, 0)
                .put(2, address == 0 ? 0 : 1)
                .put(8, address, 0);
        byte[] text = name.getBytes(StandardCharsets.UTF_8);
        System.arraycopy(text, 0, bytes, namesEnd, text.length);
        namesEnd += text.length + 1;
    }

    private void tables(int imports) {
        // A hash table of one bucket, whose chain runs from the last symbol down to the first.
        seek(HASH).put(4, 1, symbols, symbols - 1, 0);
        for (int symbol = 1; symbol < symbols; symbol++) {
            put(4, symbol - 1);
        }
        // DT_HASH, DT_STRTAB, DT_SYMTAB, DT_STRSZ, DT_SYMENT, DT_RELA, DT_RELASZ and DT_RELAENT.
        seek(DYNAMIC)
                .put(
                        8,
                        4,
                        HASH,
                        5,
                        NAMES,
                        6,
                        SYMBOLS,
                        10,
                        namesEnd - NAMES,
                        11,
                        ENTRY,
                        7,
                        RELOCATIONS,
                        8,
                        (long) ENTRY * imports,
                        9,
                        ENTRY);
    }

    private ElfLibrary seek(int position) {
        at = position;
        return this;
    }

    private ElfLibrary put(int width, long... values) {
        for (long value : values) {
            for (int i = 0; i < width; i++) {
                bytes[at++] = (byte) (value >> (8 * i));
            }
        }
        return this;
    }
}
