using System.Collections.Concurrent;
using System.Text;
using System.Text.RegularExpressions;
using Plumbline.Schema;

namespace Plumbline.Pact;

/// <summary>A regex in a pact, which must match a whole value. Thread-safe, and bounded in steps like a schema's pattern.</summary>
internal sealed class PactRegex
{
    private const int MaxCached = 4096;
    private const int ExampleAttempts = 8;

    private static readonly ConcurrentDictionary<string, PactRegex> Cache = new();

    private readonly string _source;
    private readonly Pattern _forPlainText;
    private Pattern? _forAnyText;

    // Unicode's classes and line anchors are slow to build, and make no difference to one line of ASCII.
    private PactRegex(string source) => (_source, _forPlainText) = (source, Compile(source, isForAnyText: false));

    /// <exception cref="PlumblineException">The text is not a regex.</exception>
    public static PactRegex Of(string source)
    {
        if (Cache.TryGetValue(source, out var known))
        {
            return known;
        }

        if (Cache.Count >= MaxCached)
        {
            Cache.Clear();
        }

        return Cache[source] = new PactRegex(source);
    }

    /// <exception cref="PatternBudgetException">The answer takes too many steps.</exception>
    public bool IsMatch(string text) =>
        (Ascii.IsValid(text) && !text.AsSpan().ContainsAny('\n', '\r') ? _forPlainText : _forAnyText ??= Compile(_source, isForAnyText: true)).IsMatch(Utf8Text.Encode(text));

    /// <summary>A string that matches: the plainest, or with a source of randomness one that varies. It is empty only if it must be.</summary>
    /// <exception cref="PlumblineException">None was found.</exception>
    public string Example(Random? random = null)
    {
        var (solver, constraints) = (new StringSolver(), new StringConstraints { Patterns = [_forPlainText], MinLength = 1 });
        for (var attempt = 0; random is not null && attempt < ExampleAttempts; attempt++)
        {
            // What goes into a header or a path must be printable.
            if (solver.Solve(constraints, new Choices((ulong)random.NextInt64())).Value.AsString() is { } varied && !varied.AsSpan().ContainsAnyExceptInRange(' ', '~') && varied == varied.Trim())
            {
                return varied;
            }
        }

        return solver.Solve(constraints, null).Value.AsString()
            ?? (IsMatch("") ? "" : throw new PlumblineException($"no string was found that matches the regex {JsonText.Quote(_source)}"));
    }

    /// <summary>What the first group takes from the text; null where it takes no part. A pattern says only yes or no, so this uses .NET's engine.</summary>
    public string? FirstGroup(string text)
    {
        try
        {
            return Regex.Match(text, RegexDialect.ToEcma(_source, isForAnyText: false), RegexOptions.None, TimeSpan.FromSeconds(1)).Groups[1] is { Success: true } group ? group.Value : null;
        }
        catch (Exception error) when (error is ArgumentException or RegexMatchTimeoutException)
        {
            return null;
        }
    }

    private static Pattern Compile(string source, bool isForAnyText)
    {
        var body = RegexDialect.ToEcma(source, isForAnyText);
        return Pattern.TryParse(body, out _, out var error) && Pattern.TryParse($"^(?{(isForAnyText ? "m" : "")}:{body})$", out var whole, out error)
            ? whole
            : throw new PlumblineException($"{JsonText.Quote(source)} is not a regex: {error}");
    }
}
