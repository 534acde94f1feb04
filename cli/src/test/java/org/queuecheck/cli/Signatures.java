package org.queuecheck.cli;

import static java.util.stream.Collectors.joining;

import com.google.common.reflect.TypeToken;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What callers of a type rely on, as lines {@code Type: fact}. A compatible change keeps every line, and adds none that
 * gives a subclass more to implement.
 */
final class Signatures {
    private static final String EXTENSIBLE = "can be extended";
    private static final String ABSTRACT = "subclasses implement ";
    private static final Set<String> OF_EVERY_OBJECT = Set.of("equals(java.lang.Object)", "hashCode()", "toString()");

    private Signatures() {}

    static Stream<Class<?>> withNested(Class<?> type) {
        return Stream.concat(
                Stream.of(type),
                Stream.of(type.getDeclaredClasses())
                        .filter(nested -> isVisible(nested.getModifiers()))
                        .flatMap(Signatures::withNested));
    }

    static List<String> of(Class<?> type) {
        if (!isVisible(type.getModifiers())) {
            return List.of();
        }
        List<String> facts = new ArrayList<>();
        String kind = type.isInterface() ? "interface" : type.isEnum() ? "enum" : "class";
        facts.add("is " + modifiers(type.getModifiers()) + typeParameters(type.getTypeParameters()) + kind);
        boolean extensible = isExtensible(type);
        if (extensible) {
            facts.add(EXTENSIBLE);
        }
        if (!Modifier.isAbstract(type.getModifiers())
                && visible(type.getDeclaredConstructors()).findAny().isPresent()) {
            facts.add("can be instantiated");
        }
        visible(type.getDeclaredConstructors()).forEach(constructor -> facts.add(declaration(constructor)));
        for (TypeToken<?> ancestor : TypeToken.of(type).getTypes()) {
            Class<?> owner = ancestor.getRawType();
            if (owner != type && owner != Object.class && isVisible(owner.getModifiers())) {
                facts.add("extends " + ancestor.getType().getTypeName());
            }
            if (owner.getPackageName().startsWith("org.queuecheck")) {
                visible(owner.getDeclaredFields()).forEach(field -> facts.addAll(facts(field)));
                visible(owner.getDeclaredMethods())
                        .filter(method -> owner == type || !(owner.isInterface() && isStatic(method)))
                        .filter(method -> !OF_EVERY_OBJECT.contains(call(method)))
                        .forEach(method -> facts.addAll(facts(method, extensible)));
            }
        }
        if (extensible) {
            Stream.concat(Stream.of(type.getMethods()), Stream.of(type.getDeclaredMethods()))
                    .filter(method -> Modifier.isAbstract(method.getModifiers()))
                    .forEach(method -> facts.add(ABSTRACT + call(method)));
        }
        return facts.stream().map(fact -> type.getName() + ": " + fact).toList();
    }

    /** Each way in which code written for the released signatures could break with the current ones. */
    static List<String> incompatibilities(Collection<String> released, Collection<String> current) {
        Stream<String> lost = released.stream()
                .filter(line -> !line.contains(ABSTRACT) && !current.contains(line))
                .map(line -> "lost " + line);
        Stream<String> demanded = current.stream()
                .filter(line -> line.contains(ABSTRACT) && !released.contains(line))
                .filter(line -> released.contains(line.substring(0, line.indexOf(ABSTRACT)) + EXTENSIBLE))
                .map(line -> "new " + line);
        return Stream.concat(lost, demanded).toList();
    }

    private static List<String> facts(Field field) {
        String declaration =
                modifiers(field.getModifiers()) + field.getGenericType().getTypeName() + " " + field.getName();
        return Modifier.isFinal(field.getModifiers())
                ? List.of(declaration)
                : List.of(declaration, "callers may assign " + field.getName());
    }

    private static List<String> facts(Method method, boolean extensible) {
        return extensible && !isStatic(method) && !Modifier.isFinal(method.getModifiers())
                ? List.of(declaration(method), "subclasses may override " + call(method))
                : List.of(declaration(method));
    }

    private static String declaration(Executable member) {
        String result =
                member instanceof Method method ? method.getGenericReturnType().getTypeName() + " " : "";
        String checked = Stream.of(member.getExceptionTypes())
                .filter(thrown ->
                        !RuntimeException.class.isAssignableFrom(thrown) && !Error.class.isAssignableFrom(thrown))
                .map(thrown -> " throws " + thrown.getName())
                .sorted()
                .collect(joining());
        return modifiers(member.getModifiers())
                + typeParameters(member.getTypeParameters())
                + result
                + call(member)
                + checked;
    }

    private static String call(Executable member) {
        String parameters = names(member.getGenericParameterTypes(), ", ");
        return (member instanceof Constructor<?> ? "new" : member.getName()) + "("
                + (member.isVarArgs() ? parameters.replaceFirst("\\[]$", "...") : parameters) + ")";
    }

    private static String typeParameters(TypeVariable<?>[] variables) {
        return Stream.of(variables)
                .map(variable -> "<" + variable.getName() + " extends " + names(variable.getBounds(), " & ") + "> ")
                .collect(joining());
    }

    private static String names(Type[] types, String separator) {
        return Stream.of(types).map(Type::getTypeName).collect(joining(separator));
    }

    private static String modifiers(int modifiers) {
        return (Modifier.isProtected(modifiers) ? "protected " : "") + (Modifier.isStatic(modifiers) ? "static " : "");
    }

    private static boolean isExtensible(Class<?> type) {
        return !Modifier.isFinal(type.getModifiers())
                && !type.isSealed()
                && (type.isInterface()
                        || visible(type.getDeclaredConstructors()).findAny().isPresent());
    }

    private static <M extends Member> Stream<M> visible(M[] members) {
        return Stream.of(members).filter(member -> isVisible(member.getModifiers()) && !member.isSynthetic());
    }

    private static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }

    private static boolean isStatic(Method method) {
        return Modifier.isStatic(method.getModifiers());
    }
}
