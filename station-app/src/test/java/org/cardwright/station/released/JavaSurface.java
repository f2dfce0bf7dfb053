package org.cardwright.station.released;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The public and protected members of every module but station-app and testing, outside {@code internal} packages. */
final class JavaSurface {
    private static final String ROOT = "org.cardwright.";
    private static final Pattern UNRELEASED = Pattern.compile(".*/org/cardwright/(station|testing|.*/internal)/.*");

    private JavaSurface() {}

    static Surface ofProduct() {
        return of(new ClassFileImporter()
                .withImportOption(location -> !location.matches(UNRELEASED)).importPackages("org.cardwright").stream()
                        .<Class<?>>map(JavaClass::reflect)
                        .toList());
    }

    static Surface of(Collection<Class<?>> types) {
        Surface surface = new Surface();
        types.stream().filter(JavaSurface::isVisible).forEach(type -> describe(type, surface));
        return surface;
    }

    private static void describe(Class<?> type, Surface surface) {
        String owner = name(type);
        boolean open = !Modifier.isFinal(type.getModifiers()) && !type.isSealed() && !type.isEnum();
        surface.offers(owner, type.isInterface() ? "interface" : "class");
        if (open) {
            surface.offers(owner, "subtypes");
        }
        Stream.of(type.getDeclaredConstructors())
                .filter(JavaSurface::isVisible)
                .forEach(constructor -> surface.offers(owner, "new" + parameters(constructor)));
        for (Class<?> level : withSupertypes(type)) {
            if (level != type && level != Object.class && isVisible(level)) {
                surface.offers(owner, "is " + name(level));
            }
            if (!level.getName().startsWith(ROOT)) {
                continue;
            }
            for (Field field : level.getDeclaredFields()) {
                if (isVisible(field)) {
                    surface.offers(owner, modifiers(field) + field.getName() + ": " + name(field.getGenericType()));
                }
            }
            Stream.of(level.getDeclaredMethods())
                    .filter(method -> isVisible(method) && !isObjects(method))
                    .forEach(method -> surface.offers(owner, signature(method)));
        }
        Stream.of(type.getMethods())
                .filter(method -> open && Modifier.isAbstract(method.getModifiers()))
                .forEach(method -> surface.demands(owner, signature(method)));
    }

    private static Set<Class<?>> withSupertypes(Class<?> type) {
        Set<Class<?>> all = new LinkedHashSet<>(Set.of(type));
        if (type.getName().startsWith(ROOT)) {
            Stream.concat(Stream.<Class<?>>ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
                    .forEach(parent -> all.addAll(withSupertypes(parent)));
        }
        return all;
    }

    private static boolean isObjects(Method method) {
        return Set.of("equals(Object): boolean", "hashCode(): int", "toString(): String")
                .contains(signature(method));
    }

    private static boolean isVisible(Class<?> type) {
        return isVisible(type.getModifiers())
                && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
    }

    private static boolean isVisible(Member member) {
        return isVisible(member.getModifiers()) && !member.isSynthetic();
    }

    private static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }

    private static String signature(Method method) {
        return modifiers(method) + method.getName() + parameters(method) + ": " + name(method.getGenericReturnType());
    }

    private static String modifiers(Member member) {
        return (Modifier.isProtected(member.getModifiers()) ? "protected " : "")
                + (Modifier.isStatic(member.getModifiers()) ? "static " : "");
    }

    private static String parameters(Executable executable) {
        Type[] thrown = executable.getGenericExceptionTypes();
        return "(" + names(executable.getGenericParameterTypes()) + (executable.isVarArgs() ? "...)" : ")")
                + (thrown.length == 0 ? "" : " throws " + names(thrown));
    }

    private static String names(Type[] types) {
        return Stream.of(types).map(JavaSurface::name).collect(Collectors.joining(", "));
    }

    private static String name(Type type) {
        return type.getTypeName().replace(ROOT, "").replaceAll("java\\.(lang|util)\\.(?=[A-Z])", "");
    }
}
