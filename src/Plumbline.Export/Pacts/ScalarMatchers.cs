using System.Globalization;
using Plumbline.Contracts;
using Plumbline.Pact;
using Plumbline.Schema;

namespace Plumbline.Export;

/// <summary>Picks the strictest matchers that pass every scalar which one of some schemas allows.</summary>
internal static class ScalarMatchers
{
    private const int MostPlainDigits = 30;

    /// <summary>The matchers, and whether one of them is enough.</summary>
    public static (List<Matcher> Matchers, bool IsAnyOf) For(List<Shape> variants, Kinds kinds, Value example)
    {
        if (!kinds.Overlaps(Kinds.Number | Kinds.Null) && variants.TrueForAll(variant => variant.Values?.Values.All(value => value == example) == true))
        {
            return ([new EqualityMatcher()], false);
        }

        List<Matcher> choices = [];
        AddIf(Kinds.String, () => ForText(variants.FindAll(variant => variant.Expected().Overlaps(Kinds.String)), example.GetString()));

        // A number may be written as 1, which Pact's decimal refuses.
        AddIf(Kinds.Number, () => !kinds.Overlaps(Kinds.Fraction) ? new IntegerMatcher() : kinds.Overlaps(Kinds.Integer) ? new NumberMatcher() : new DecimalMatcher());
        AddIf(Kinds.Boolean, () => example.Kind == ValueKind.Boolean ? new TypeMatcher() : new BooleanMatcher());
        AddIf(Kinds.Null, () => new NullMatcher());
        return choices switch
        {
            // A regex alone would take a number for its text.
            [RegexMatcher regex] => ([new TypeMatcher(), regex], false),
            [IntegerMatcher integer] when PactPatterns.ForValues(variants) is { } listed => ([integer, new RegexMatcher(listed)], false),
            _ => (choices, choices.Count > 1),
        };

        void AddIf(Kinds kind, Func<Matcher> matcher) => choices.AddRange(kinds.Overlaps(kind) ? [matcher()] : []);
    }

    /// <summary>An integer without a point or an exponent, which to Pact would make it a decimal.</summary>
    public static Value Plain(Value integer) => integer.GetNumber() is var number && number.Digits + number.Exponent <= MostPlainDigits
        ? Value.Parse(number.ScaledTo(0).ToString(CultureInfo.InvariantCulture))
        : integer;

    private static Matcher ForText(List<Shape> variants, string example) =>
        variants.TrueForAll(variant => variant is { Format: "date", Values: null }) && JavaDateFormat.Of(TemporalKind.Date, "yyyy-MM-dd").Accepts(example)
            ? new TemporalMatcher(TemporalKind.Date, "yyyy-MM-dd")
            : PactPatterns.ForText(variants, example) is { } regex ? new RegexMatcher(regex) : new TypeMatcher();
}
