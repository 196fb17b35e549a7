package org.gatun.tensor.compile.x86;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.gatun.tensor.compile.ir.Body;
import org.gatun.tensor.compile.ir.Cell;
import org.gatun.tensor.compile.ir.Node;
import org.gatun.tensor.compile.ir.NodeBuilder;
import org.gatun.tensor.compile.ir.Stage;
import org.gatun.tensor.compile.ir.Stages;
import org.gatun.tensor.kernel.MachineCode;
import org.gatun.tensor.kernel.Raw;
import org.gatun.tensor.kernel.VectorChoice;
import org.gatun.tensor.machine.x86.CodeWriter;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Machine code against plain Java, where the instructions differ from it, and at the edges of its streams. */
@ParameterizedClass
@ValueSource(ints = {CodeWriter.YMM, CodeWriter.ZMM})
class MachineLoopTest {
    @Parameter
    int vectorBytes;

    private static final List<Cell> WHOLE = List.of(Cell.I32, Cell.I64, Cell.F32, Cell.F64);

    @BeforeEach
    void needMachineCode() {
        VectorChoice.setPolicy(VectorChoice.Policy.MACHINE);
        assumeTrue(MachineCode.isReady(), "machine code is for Linux on x86-64 with AVX2");
        assumeTrue(vectorBytes <= MachineCode.vectorBytes(), "the processor has no AVX-512");
    }

    @AfterEach
    void restorePolicy() {
        VectorChoice.setPolicy(VectorChoice.Policy.WHEN_WARM);
    }

    private MachineLoop compile(NodeBuilder builder, Body.Store... stores) {
        List<Stage> stages = new Stages(new Body(builder, List.of(stores), null), 0, 64).list();
        assertThat(stages).hasSize(1);
        return Objects.requireNonNull(MachineLoop.of(stages.getFirst(), vectorBytes));
    }

    /** Numbers on both sides of every power of two and of the ties of rounding, as the cell's bits. */
    private static long[] edges(Cell cell) {
        SplittableRandom random = new SplittableRandom(1);
        LongStream.Builder all = LongStream.builder();
        for (int power = 0; power < 70; power++) {
            for (int step = -2; step <= 2; step++) {
                for (int sign = -1; sign <= 1; sign += 2) {
                    double real = sign * Math.scalb(1.0, power);
                    long whole = sign * ((1L << power) + (power > 24 ? 1L << (power - 24) : 0));
                    all.add(
                            cell == Cell.F64
                                    ? Double.doubleToLongBits(real) + step
                                    : cell == Cell.F32 ? Float.floatToIntBits((float) real) + step : whole + step);
                    all.add(sign * (1L << power) + step).add(random.nextLong() >> power);
                }
            }
        }
        for (double special : new double[] {-0.0, 0.5, -0.5, Double.NaN, 1 / 0.0, -1 / 0.0}) {
            all.add(cell == Cell.F32 ? Float.floatToIntBits((float) special) : Double.doubleToLongBits(special));
        }
        return all.build().toArray();
    }

    private static Number read(Cell cell, long address) {
        return switch (cell) {
            case I32 -> Integer.valueOf(Raw.getInt(address));
            case I64 -> Long.valueOf(Raw.getLong(address));
            case F32 -> Float.valueOf(Raw.getFloat(address));
            default -> Double.valueOf(Raw.getDouble(address));
        };
    }

    private static Number cast(Number value, Cell cell) {
        return switch (cell) {
            case I32 -> Integer.valueOf(value.intValue());
            case I64 -> Long.valueOf(value.longValue());
            case F32 -> Float.valueOf(value.floatValue());
            default -> Double.valueOf(value.doubleValue());
        };
    }

    @Test
    void conversionsAreJavasCasts() {
        for (Cell from : WHOLE) {
            for (Cell to : WHOLE) {
                try (Arena arena = Arena.ofConfined()) {
                    long[] bits = edges(from);
                    long source = arena.allocate(8L * bits.length).address();
                    long target = arena.allocate(8L * bits.length).address();
                    for (int i = 0; i < bits.length; i++) {
                        Raw.setBits(source + (long) i * from.bytes, from.bytes, bits[i]);
                    }
                    NodeBuilder builder = new NodeBuilder();
                    compile(builder, new Body.Store(1, to, builder.load(0, from).to(to.kind)))
                            .run(new long[] {source, target}, 0, bits.length);
                    for (long i = 0; i < bits.length; i++) {
                        Number value = read(from, source + i * from.bytes);
                        assertThat(read(to, target + i * to.bytes))
                                .as("%s as %s", value, to)
                                .isEqualTo(cast(value, to));
                    }
                }
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"I8", "I16", "I32", "I64", "REAL32", "REAL64"})
    void writesItsOwnElementsAndNoOthers(Cell cell) {
        NodeBuilder builder = new NodeBuilder();
        Cell other = cell == Cell.REAL32 ? Cell.IMAG32 : Cell.IMAG64;
        Body.Store first = new Body.Store(1, cell, builder.load(0, cell));
        MachineLoop copy = cell.isPacked()
                ? compile(builder, first)
                : compile(builder, first, new Body.Store(1, other, builder.load(0, other)));
        byte[] bytes = new byte[2000];
        new SplittableRandom(2).nextBytes(bytes);
        for (int count = 0; count < 70; count++) {
            try (Arena arena = Arena.ofConfined()) {
                MemorySegment source = arena.allocateFrom(ValueLayout.JAVA_BYTE, bytes);
                MemorySegment target = arena.allocate(bytes.length);
                int from = count % 3 == 0 ? count / 2 : 0;
                copy.run(new long[] {source.address() + 99, target.address() + 99}, from, count);
                byte[] expected = new byte[bytes.length];
                System.arraycopy(
                        bytes,
                        99 + from * cell.stride,
                        expected,
                        99 + from * cell.stride,
                        (count - from) * cell.stride);
                assertThat(target.toArray(ValueLayout.JAVA_BYTE)).isEqualTo(expected);
            }
        }
    }

    @Test
    void moreStreamsAndValuesThanRegistersOverSeveralRows() {
        int streams = 20;
        NodeBuilder builder = new NodeBuilder();
        Node sum = builder.load(0, Cell.I32);
        for (int slot = 1; slot < streams; slot++) {
            sum = sum.add(builder.load(slot, Cell.I32));
        }
        // Each stream is read again after the sum, so all are alive at once.
        for (int slot = 0; slot < streams; slot++) {
            sum = sum.xor(builder.load(slot, Cell.I32));
        }
        Body body = new Body(builder, List.of(new Body.Store(streams, Cell.I32, sum)), null);
        MachineLoop loop = Objects.requireNonNull(MachineLoop.of(new Stage(body, new BitSet(), true, 60), vectorBytes));
        int[] values = new SplittableRandom(3).ints(200).toArray();
        try (Arena arena = Arena.ofConfined()) {
            long source = arena.allocateFrom(ValueLayout.JAVA_INT, values).address();
            MemorySegment target = arena.allocate(ValueLayout.JAVA_INT, 3 * 21);
            long[] args = new long[2 * (streams + 1)];
            for (int slot = 0; slot <= streams; slot++) {
                args[slot] = slot < streams ? source + 4 * slot : target.address();
                args[streams + 1 + slot] = slot < streams ? 4 * 50 : 4 * 21;
            }
            loop.runRows(args, streams + 1, 3, 21);
            for (int i = 0; i < 3 * 21; i++) {
                int first = i / 21 * 50 + i % 21;
                int expected = Arrays.stream(values, first, first + streams).sum();
                for (int slot = 0; slot < streams; slot++) {
                    expected ^= values[first + slot];
                }
                assertThat(target.getAtIndex(ValueLayout.JAVA_INT, i)).isEqualTo(expected);
            }
        }
    }
}
