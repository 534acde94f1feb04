package org.queuecheck.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each case compiles two versions of the types nested in one class. */
class SignaturesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            class A {}                               | class B {}                               | is static class
            class A {}                               | interface A {}                           | is static class
            class A<T> {}                            | class A<T extends Number> {}             | <T extends
            class A {}                               | final class A {}                         | can be extended
            class A {}                               | abstract class A {}                      | can be instantiated
            interface A {}                           | sealed interface A {} record B() implements A {} | can be extended
            class A implements Cloneable {}          | class A {}                               | Cloneable
            record A(int a) {}                       | record A(int a, int b) {}                | new(int)
            enum A { X, Y }                          | enum A { X }                             | A Y
            class A { public int a; }                | class A { public long a; }               | int a
            class A { public int a; }                | class A { public final int a = 0; }      | assign a
            class A { public void f() {} }           | class A { void f() {} }                  | void f()
            class A { protected void f() {} }        | class A {}                               | void f()
            class A { public void f() {} }           | class A { public static void f() {} }    | void f()
            class A { public void f() {} }           | class A { public final void f() {} }     | override f()
            interface A { int f(); }                 | interface A { long f(); }                | int f()
            interface A { void f(Class<Long> a); }   | interface A { void f(Class<Byte> a); }   | Long
            interface A { void f(int... a); }        | interface A { void f(int[] a); }         | int...
            interface A { void f(); }                | interface A { void f() throws Exception; } | void f()
            interface A {}                           | interface A { void f(); }                | implement f()
            interface A {}                           | interface A extends Runnable {}          | implement run()
            interface A { default void f() {} }      | interface A { void f(); }                | implement f()
            """)
    void anIncompatibleChangeIsNamed(String before, String after, String named) throws Exception {
        assertThat(incompatibilities(before, after)).anyMatch(line -> line.contains(named));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            enum A { X }                    | enum A { W, X; public void f() {} } interface B { void g(); }
            final class A {}                | class A implements Cloneable { public int a; }
            record A(int a) {}              | record A(int a, int b) { public A(int a) { this(a, 0); } }
            interface A { void f(); }       | interface A { default void f() throws IllegalStateException {} }
            interface A { void f(); }       | interface A extends B {} interface B { void f(); }
            """)
    void anAdditionPasses(String before, String after) throws Exception {
        assertThat(incompatibilities(before, after)).isEmpty();
    }

    private List<String> incompatibilities(String before, String after) throws IOException, ClassNotFoundException {
        return Signatures.incompatibilities(signatures(before), signatures(after));
    }

    private List<String> signatures(String types) throws IOException, ClassNotFoundException {
        Path classes = Files.createTempDirectory(folder, "classes");
        Path source = Files.writeString(
                classes.resolve("Api.java"), "package org.queuecheck; public interface Api {" + types + "}");
        String path = classes.toString();
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-cp", path, "-d", path, source.toString()))
                .isZero();
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {classes.toUri().toURL()})) {
            return Signatures.withNested(loader.loadClass("org.queuecheck.Api"))
                    .flatMap(type -> Signatures.of(type).stream())
                    .toList();
        }
    }
}
