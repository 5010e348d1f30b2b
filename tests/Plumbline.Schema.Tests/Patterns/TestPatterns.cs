using CsCheck;

namespace Plumbline.Schema.Tests;

/// <summary>Patterns and texts over so few characters that every text of some length can be tried.</summary>
internal static class TestPatterns
{
    /// <summary>One character of each class that the random patterns can tell apart.</summary>
    private const string Characters = "ab0-\n";

    private static readonly Gen<string> Atom = Gen.OneOf("a", "a", "b", "-", ".", "[ab]", "[^a]", @"\w", @"\W", @"\d");
    private static readonly Gen<string> Anchor = Gen.OneOf("^", "$", @"\b", @"\B", "");
    private static readonly Gen<string> Quantifier = Gen.OneOf("*", "+", "?", "*?", "{2}", "{0,2}", "{1,3}", "{2,3}", "{2,}");
    private static readonly Gen<string> Opener = Gen.OneOf("(", "(?=", "(?!", "(?<=", "(?<!");

    public static Gen<string> Regular { get; } = Gen.Select(Nested(4), Gen.Bool, (body, isAnchored) => isAnchored ? $"^(?:{body})$" : body);

    public static Pattern Parse(string source) => Pattern.TryParse(source, out var pattern, out var error) ? pattern : throw new FormatException($"{source}: {error}");

    public static bool Matches(this Pattern pattern, string text) => pattern.IsMatch(Utf8Text.Encode(text));

    public static List<string> AllTexts(int maxLength)
    {
        var texts = new List<string> { "" };
        for (var index = 0; texts[index].Length < maxLength; index++)
        {
            texts.AddRange(Characters.Select(character => texts[index] + character));
        }

        return texts;
    }

    /// <summary>Runs a property on the same cases every time. A failure names the case.</summary>
    public static void ForAll<T>(this Gen<T> cases, int count, Action<T> property)
    {
        var random = new PCG(1, 20240115);
        for (var index = 0; index < count; index++)
        {
            var value = cases.Generate(random, null, out _);
            if (Record.Exception(() => property(value)) is { } failure)
            {
                Assert.Fail($"{value}: {failure}");
            }
        }
    }

    private static Gen<string> Nested(int depth)
    {
        if (depth == 0)
        {
            return Gen.Frequency((4, Atom), (1, Anchor));
        }

        var inner = Nested(depth - 1);
        return Gen.Frequency(
            (2, Nested(0)),
            (4, Gen.Select(inner, inner, (left, right) => left + right)),
            (2, Gen.Select(inner, inner, (left, right) => $"(?:{left}|{right})")),
            (3, Gen.Select(inner, Quantifier, (body, quantifier) => $"(?:{body}){quantifier}")),
            (2, Gen.Select(Opener, inner, (opener, body) => $"{opener}{body})")));
    }
}
