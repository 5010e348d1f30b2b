namespace Plumbline.Pact;

/// <summary>A test that replaces equality with the example.</summary>
/// <param name="Name">What a pact file has under <c>match</c>.</param>
internal abstract record Matcher(string Name);

internal sealed record EqualityMatcher() : Matcher("equality");

internal sealed record RegexMatcher(string Regex) : Matcher("regex");

/// <summary>The example's type, and for a list any length within the bounds.</summary>
internal sealed record TypeMatcher(int? Min = null, int? Max = null) : Matcher("type");

internal sealed record IncludeMatcher(string Text) : Matcher("include");

internal sealed record IntegerMatcher() : Matcher("integer");

internal sealed record DecimalMatcher() : Matcher("decimal");

internal sealed record NumberMatcher() : Matcher("number");

internal enum TemporalKind
{
    Date,
    Time,
    DateTime,
}

/// <param name="Kind">Which of the three matchers it is.</param>
/// <param name="Format">A Java date-time pattern; null for ISO 8601.</param>
internal sealed record TemporalMatcher(TemporalKind Kind, string? Format) : Matcher(Kind switch { TemporalKind.Date => "date", TemporalKind.Time => "time", _ => "datetime" });

internal sealed record NullMatcher() : Matcher("null");

internal sealed record BooleanMatcher() : Matcher("boolean");

/// <summary>Content of this type, going by its bytes.</summary>
internal sealed record ContentTypeMatcher(string ContentType) : Matcher("contentType");

/// <summary>An object with any names, whose values are held against the example's.</summary>
internal sealed record ValuesMatcher() : Matcher("values");

/// <summary>A list that has, in any order, an item like each variant.</summary>
internal sealed record ArrayContainsMatcher(IReadOnlyList<ArrayVariant> Variants) : Matcher("arrayContains");

/// <summary>An item of the example list, with rules and generators whose paths start at that item.</summary>
internal sealed record ArrayVariant(int Index, IReadOnlyList<MatchingRule> Rules, IReadOnlyList<GeneratorRule> Generators);

/// <param name="Class">One of info, success, redirect, clientError, serverError, nonError and error; null where the codes are listed.</param>
/// <param name="Codes">Empty for a class.</param>
internal sealed record StatusCodeMatcher(string? Class, IReadOnlyList<int> Codes) : Matcher("statusCode");

internal sealed record NotEmptyMatcher() : Matcher("notEmpty");

internal sealed record SemverMatcher() : Matcher("semver");

/// <param name="Rules">What every name of the object must meet.</param>
/// <param name="Example">What a pact file has under <c>value</c>. It plays no part in matching.</param>
internal sealed record EachKeyMatcher(IReadOnlyList<Matcher> Rules, Value Example = default) : Matcher("eachKey");

/// <param name="Rules">What every value of the object or the list must meet.</param>
/// <param name="Example">What a pact file has under <c>value</c>. It plays no part in matching.</param>
internal sealed record EachValueMatcher(IReadOnlyList<Matcher> Rules, Value Example = default) : Matcher("eachValue");
