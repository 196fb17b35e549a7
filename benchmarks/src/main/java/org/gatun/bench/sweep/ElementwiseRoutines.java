package org.gatun.bench.sweep;

import java.lang.invoke.LambdaMetafactory;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.gatun.tensor.Tensor;

/** Finds the elementwise functions: those that take nothing but tensors, with or without a destination. */
final class ElementwiseRoutines {
    private static final Set<String> LOOKALIKES = Set.of("bincount", "real", "imag");

    private ElementwiseRoutines() {}

    static List<Routine> all() {
        Map<String, List<Method>> overloads = new TreeMap<>();
        for (Method method : Tensor.class.getMethods()) {
            if (!Modifier.isStatic(method.getModifiers())
                    && method.getReturnType() == Tensor.class
                    && !LOOKALIKES.contains(method.getName())
                    && Stream.of(method.getParameterTypes()).allMatch(Tensor.class::equals)) {
                overloads
                        .computeIfAbsent(method.getName(), _ -> new ArrayList<>())
                        .add(method);
            }
        }
        List<Routine> routines = new ArrayList<>();
        overloads.forEach((name, methods) -> {
            methods.sort((a, b) -> a.getParameterCount() - b.getParameterCount());
            Method plain = methods.getFirst();
            if (methods.size() == 2 && plain.getParameterCount() < 2) {
                String operands = operands(name, plain.getParameterCount() == 0);
                String twin = operands + ": " + twin(name) + "(" + operands + ")";
                routines.add(new Routine(name, families(name), twin, body(plain)));
            }
        });
        return routines;
    }

    private static Set<DTypeFamily> families(String name) {
        return switch (name) {
            case "add", "multiply", "equal", "notEqual" -> DTypeFamily.ALL;
            case "subtract", "divide", "negative", "positive", "abs", "square", "sign", "pow" -> DTypeFamily.NUMBERS;
            case "less", "lessEqual", "greater", "greaterEqual", "maximum", "minimum" -> DTypeFamily.ORDERED;
            case "floorDivide", "remainder" -> DTypeFamily.REALS;
            case "bitwiseAnd", "bitwiseOr", "bitwiseXor", "bitwiseInvert" -> DTypeFamily.BITS;
            case "bitwiseLeftShift", "bitwiseRightShift" -> DTypeFamily.INTEGERS;
            case "logicalAnd", "logicalOr", "logicalXor", "logicalNot" -> Set.of(DTypeFamily.BOOL);
            case "conj" -> Set.of(DTypeFamily.COMPLEX);
            default ->
                name.matches("a?(sin|cos|tan)h?|exp(m1)?|log(1p|2|10)?|sqrt|reciprocal|round|is.*")
                        ? DTypeFamily.INEXACT
                        : DTypeFamily.FLOATS;
        };
    }

    private static String operands(String name, boolean isUnary) {
        return switch (name) {
            case "asin", "acos", "atanh" -> "unit";
            case "acosh" -> "above_one";
            case "log", "log2", "log10", "log1p", "sqrt", "rsqrt" -> "positive";
            case "pow" -> "positive, small";
            case "bitwiseLeftShift", "bitwiseRightShift" -> "a, small";
            case "nanToNum", "isnan", "isfinite" -> "gaps";
            default -> isUnary ? "a" : "a, b";
        };
    }

    private static String twin(String name) {
        return switch (name) {
            case "erf", "erfc" -> "special." + name;
            case "sigmoid" -> "special.expit";
            case "rsqrt" -> "1 / np.sqrt";
            default -> "np." + name.replaceAll("[A-Z]", "_$0").toLowerCase(Locale.ROOT);
        };
    }

    /** Makes what a method reference would, so that no timing includes reflection. */
    private static Routine.Body body(Method method) {
        Class<?> type = method.getParameterCount() == 0 ? Routine.Unary.class : Routine.Binary.class;
        try {
            MethodHandles.Lookup lookup = MethodHandles.lookup();
            MethodHandle target = lookup.unreflect(method);
            MethodType call = target.type().changeParameterType(0, Tensor.class).changeReturnType(Object.class);
            return (Routine.Body)
                    LambdaMetafactory.metafactory(lookup, "call", MethodType.methodType(type), call, target, call)
                            .getTarget()
                            .invoke();
        } catch (Throwable e) {
            throw new IllegalStateException("cannot call " + method, e);
        }
    }
}
