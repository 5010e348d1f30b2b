using System.Text;

namespace Plumbline.Consumers.Tests;

public class JavaParserTests
{
    private const string Modern = """"
        @Generated package a.b;
        import static java.util.Map.*;
        sealed interface Shape<T extends Comparable<T> & Cloneable> permits Dot, Line { int SIDES = 0; default void draw(Shape<T> this) {} }
        non-sealed class Line implements Shape<String> { static { n >>>= 2; } <T> Line(int @A [] a, T... b) throws E, F { <T>this(a); } int old()[] { return new int[]{1,}; } }
        record Dot(int x, @JsonProperty("y_pos") int y) { Dot { assert x > 0 : "x"; } }
        enum Kind { @Deprecated A("a") { void f() {} }, B, ; Kind(String s) {} }
        @interface Tag { String[] value() default {}; }
        class Main {
            Object run(Object o, Map<String, List<? extends int[]>> m) {
                outer: for (int i = 0, j = 1; i < j >> 1; i++, j--) for (final var e : m.entrySet()) continue outer;
                try (var in = open(); out) { do i += .5e-3f; while (a < b && c > d); } catch (final A | B e) { } finally { }
                Runnable r = (Runnable & Serializable) () -> { }, s = List<String>::new, t = int[]::clone;
                var record = (int) -x + (y) - z + (String) o + 'c' + outer.new Inner<>() { int n; }.n + String[].class;
                if (o instanceof Dot(int x, var y) && !(o instanceof final Line l)) synchronized (this) { Main.<T>f((a, b) -> a, (var c) -> c); }
                switch (n) { case 1: case 2, 3: break; default: }
                return switch (o) {
                    case Dot d when d.all(p -> p) && ok -> """
                        a "b" \"""
                        """;
                    case (A) -> { yield (a ? b : c); }
                    case null, default -> throw new E();
                };
            }
        }
        """";

    [Fact]
    public void Current_syntax_is_read() =>
        Assert.Equal(["Shape", "Line", "Dot", "Kind", "Tag", "Main"], Parse(Modern).Body.OfType<ClassSyntax>().Select(type => type.Name));

    [Theory]
    [InlineData("(a) - b", typeof(BinarySyntax))]
    [InlineData("(int) - b", typeof(CastSyntax))]
    [InlineData("(List<A>) b", typeof(CastSyntax))]
    [InlineData("(a) -> b", typeof(FunctionSyntax))]
    [InlineData("(a < b) ? c : d", typeof(ConditionalSyntax))]
    [InlineData("a >> b", typeof(OpaqueSyntax))]
    [InlineData("a >>= b", typeof(AssignSyntax))]
    [InlineData("a.B[].class", typeof(TypeSyntax))]
    [InlineData("Map<A, ?>::get", typeof(CallSyntax))]
    [InlineData("new TypeReference<List<A>>() {}", typeof(NewSyntax))]
    public void Look_alikes_are_told_apart_and_keep_their_extent(string code, Type expected)
    {
        var value = Fields($"class A {{ Object x = {code}; }}").Single().Value!;

        Assert.IsType(expected, value);
        Assert.Equal((21, 21 + code.Length), (value.Start, value.End));
    }

    [Fact]
    public void A_text_block_loses_its_margin_and_keeps_its_places()
    {
        const string Code = "class A { String x = \"\"\"\r\n    {\r\n      \"a\": \\\r\n    1}\"\"\"; }";

        var parts = Assert.IsType<TemplateSyntax>(Fields(Code).Single().Value).Parts.Cast<TextSyntax>().ToList();

        Assert.Equal("{\n  \"a\": 1}", string.Concat(parts.Select(part => part.Value)));
        Assert.StartsWith("  \"a\"", Code[parts[1].ContentStart..], StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("record A(@JsonProperty(\"a_b\") int ab) {}")]
    [InlineData("class A { @com.google.gson.annotations.SerializedName(value = \"a_b\") int ab; }")]
    [InlineData("class A { static final String AB = \"a_b\"; int ab; @JsonProperty(AB) int getAb() { return ab; } }")]
    [InlineData("class A { int ab; @JsonCreator A(@JsonProperty(\"a_b\") int ab) { } }")]
    public void An_annotation_gives_the_wire_name_wherever_it_stands(string code) => Assert.Equal("a_b", Fields(code).Last().WireName?.Value);

    [Fact]
    public void Fields_that_are_never_written_are_marked() =>
        Assert.Equal([Traits.Ignored, Traits.Ignored, Traits.None], Fields("class A { transient int a; @JsonIgnore int b; int c; }").Select(field => field.Traits));

    [Fact]
    public void Broken_code_ends_in_a_syntax_error_and_nothing_else()
    {
        var random = new Random(1);
        var refused = 0;
        for (var i = 0; i < 300; i++)
        {
            var at = random.Next(Modern.Length - 8);
            var error = Record.Exception(() => Parse(i % 3 == 0 ? Modern[..at] : Modern.Remove(at, random.Next(8)).Insert(at, Modern[random.Next(Modern.Length)].ToString())));
            Assert.True(error is null or SyntaxException, error?.ToString());
            refused += error is null ? 0 : 1;
        }

        Assert.InRange(refused, 100, 299);
        Assert.Throws<SyntaxException>(() => Parse("class A { int a = " + new string('(', 100_000)));
    }

    private static ModuleSyntax Parse(string code) => Parsers.Parse(new SourceFile("A.java", Language.Java, Encoding.UTF8.GetBytes(code)));

    private static IEnumerable<FieldSyntax> Fields(string code) => ((ClassSyntax)Parse(code).Body[0]).Members.OfType<FieldSyntax>();
}
