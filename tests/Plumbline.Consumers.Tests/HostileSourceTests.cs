using System.Text.RegularExpressions;
using Plumbline.Contracts;

namespace Plumbline.Consumers.Tests;

/// <summary>Source that nobody meant must still end in a report.</summary>
public partial class HostileSourceTests
{
    private static readonly string Samples = Path.Combine(Repository.Root, "samples", "consumers");
    private static readonly int Soak = int.TryParse(Environment.GetEnvironmentVariable("PLUMBLINE_SOAK"), out var factor) ? factor : 1;

    [Theory]
    [InlineData("u = c() ? u + 'a' : 'b' + u;")]
    [InlineData("u = `${u}${c() ? u : 'x'}`;")]
    [InlineData("t = (t && t) || !t; if (t) u += 'x';")]
    [InlineData("o = { a: o, b: [o, o] };")]
    [InlineData("o.a = o; o.b = c() ? o : [o];")]
    [InlineData("o = JSON.stringify(c() ? [o, o] : { o });")]
    public void A_value_that_is_combined_with_itself_does_not_grow_without_end(string line)
    {
        var consumer = Followed.Source("a.js", $"function f(c) {{ let u = '/', t = c() > 1, o = {{}}; {string.Concat(Enumerable.Repeat(line, 80))} fetch(u, {{ body: o }}); fetch('/last') }}");

        Assert.Contains(consumer.Calls, call => call.Url is [{ Text: "/last" }]);
    }

    [Fact]
    public void A_ring_of_pointers_ends() => Assert.Equal("GET /last", Followed.Calls("a.go", """
        package a
        import "net/http"
        func f(c bool) { var p *T; if c { p = &p } else { p = g() }; p.next = p; q := p.next; _ = q[0]; http.Get("/last") }
        """));

    [Theory]
    [InlineData("typescript")]
    [InlineData("python")]
    [InlineData("csharp")]
    [InlineData("go")]
    [InlineData("java")]
    [InlineData("tests")]
    public void Swapping_words_in_a_sample_never_crashes(string sample)
    {
        var files = Directory.GetFiles(Path.Combine(Samples, sample), "*", SearchOption.AllDirectories).Where(path => SourceFile.LanguageOf(path) is not null).Order(StringComparer.Ordinal).ToList();
        var contract = Input.From(Path.Combine(Samples, "v2.yaml"));
        var findings = 0;
        for (var seed = 0; seed < 8 * Soak; seed++)
        {
            using var folder = new TempFolder();
            var dice = new Random(seed);
            files.ForEach(path => folder.Write(Path.GetFileName(path), Mutated(File.ReadAllText(path), dice)));
            var fault = Record.Exception(() => findings += (sample == "tests" ? TestAudit.Run(Contract.Load(contract), [folder.Root]) : ConsumerChecker.Check(contract, [folder.Root])).Count(Severity.Error));
            Assert.True(fault is null, $"Seed {seed}: {fault}");
        }

        Assert.True(findings > 0, "The mutants must still parse and be judged.");
    }

    // A name or a string takes the place of another, so that most mutants parse and reach the interpreter.
    private static string Mutated(string text, Random dice)
    {
        var tokens = Operand().Matches(text);
        return Operand().Replace(text, token => dice.Next(25) != 0 ? token.Value
            : tokens[dice.Next(tokens.Count)].Value is var other && (other[0] == '"') == (token.Value[0] == '"') ? other : token.Value);
    }

    [GeneratedRegex("""(?<=[.(]|, |= )(?!(?:new|await|async|func|function|not|lambda|var|out|map|struct|typeof|class|throw)\b)([A-Za-z_]\w*(?=[.(),;])|"[^"\\\n{}]*")""")]
    private static partial Regex Operand();
}
