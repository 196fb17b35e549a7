package org.gatun.tensor.compile.interpret;

import java.util.HashMap;
import java.util.Map;
import org.gatun.tensor.compile.emit.ArrayLoop;
import org.gatun.tensor.compile.ir.Cell;
import org.gatun.tensor.compile.ir.Kind;
import org.gatun.tensor.compile.ir.Prim;
import org.jspecify.annotations.Nullable;

/** A tile loop that every interpreter shares, so that the JIT compiles it once for all operations. */
final class Primitive {
    /** The JIT wants some hundred calls before it compiles a method, and empty ones count. */
    private static final int EMPTY_CALLS = 24;

    private static final int HURRIED_TILES = 400;

    /** Shorter tiles come with calls enough. */
    private static final int LONG_TILE = 128;

    /** By this many tiles the JIT has as a rule optimised a loop. */
    private static final int COLD_TILES = 3000;

    private static final Map<String, Primitive> SHARED = new HashMap<>();

    private final ArrayLoop loop;
    private int tiles;

    Primitive(ArrayLoop loop) {
        this.loop = loop;
    }

    /** Returns the loop for an operation on operands of a kind, or null if there is none. */
    static synchronized @Nullable Primitive of(Prim prim, Kind operands, Kind result) {
        String key = prim.name() + operands.name() + (prim == Prim.CONVERT ? result.name() : "");
        Primitive known = SHARED.get(key);
        return known != null ? known : share(key, create(prim, operands, result));
    }

    /** Returns the loop that takes values out of a stream's tile, or puts them in. */
    static synchronized Primitive of(Cell cell, boolean packs) {
        String key = cell.name() + packs;
        Primitive known = SHARED.get(key);
        if (known == null) {
            known = new Primitive(packs ? CellTiles.pack(cell) : CellTiles.unpack(cell));
            SHARED.put(key, known);
        }
        return known;
    }

    private static @Nullable Primitive share(String key, @Nullable ArrayLoop loop) {
        if (loop != null) {
            SHARED.put(key, new Primitive(loop));
        }
        return SHARED.get(key);
    }

    private static @Nullable ArrayLoop create(Prim prim, Kind kind, Kind result) {
        if (prim == Prim.CONVERT) {
            return CastTiles.of(kind, result);
        }
        if (kind == Kind.I32) {
            return IntTiles.of(prim);
        }
        return switch (prim) {
            case EQ -> MaskTiles.equal(kind);
            case LT -> MaskTiles.less(kind);
            case LE -> MaskTiles.lessOrEqual(kind);
            case SELECT -> MaskTiles.select(kind);
            default ->
                kind == Kind.F64 ? DoubleTiles.of(prim) : kind == Kind.F32 ? FloatTiles.of(prim) : LongTiles.of(prim);
        };
    }

    boolean isCold() {
        return tiles < COLD_TILES;
    }

    void apply(Object[] registers, int[] at, int n) {
        if (tiles < COLD_TILES) {
            int calls = ++tiles <= HURRIED_TILES && n >= LONG_TILE ? EMPTY_CALLS : 0;
            for (int call = 0; call < calls; call++) {
                loop.apply(registers, at, 0);
            }
        }
        loop.apply(registers, at, n);
    }
}
