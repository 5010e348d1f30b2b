using System.Buffers.Text;
using System.Globalization;

namespace Plumbline.Pact;

/// <summary>Whether one value meets one matcher. What a list or an object holds is <see cref="ValueComparison"/>'s to judge.</summary>
internal static class MatcherCheck
{
    /// <param name="matcher">The test.</param>
    /// <param name="example">The value in the pact.</param>
    /// <param name="actual">The value that was sent.</param>
    /// <param name="isText">Whether the values come from a place that has only strings, where "7" is a number.</param>
    public static bool AcceptsScalar(Matcher matcher, Value example, Value actual, bool isText) => matcher switch
    {
        EqualityMatcher or ValuesMatcher => AreEqual(example, actual),
        TypeMatcher => example.Kind == actual.Kind,
        RegexMatcher regex => PactRegex.Of(regex.Regex).IsMatch(TextOf(actual)),
        IncludeMatcher include => TextOf(actual).Contains(include.Text, StringComparison.Ordinal),
        IntegerMatcher => isText ? IsIntegerText(actual.Utf8) : IsPlainInteger(actual),
        DecimalMatcher => isText ? IsNumberText(actual.GetString()) : actual.Kind == ValueKind.Number && !IsPlainInteger(actual),
        NumberMatcher => isText ? IsNumberText(actual.GetString()) : actual.Kind == ValueKind.Number,
        TemporalMatcher temporal => JavaDateFormat.Of(temporal.Kind, temporal.Format).Accepts(TextOf(actual)),
        NullMatcher => actual.Kind == ValueKind.Null,
        BooleanMatcher => actual.Kind == ValueKind.Boolean || actual.AsString() is "true" or "false",
        NotEmptyMatcher => actual.Kind switch { ValueKind.Null => false, ValueKind.String => !actual.Utf8.IsEmpty, >= ValueKind.Array => actual.Count > 0, _ => true },
        SemverMatcher => actual.AsString() is { } version && SemanticVersions.IsValid(version),
        ContentTypeMatcher content => ContentSniffer.Is(BytesOf(actual, isText), content.ContentType),
        StatusCodeMatcher status => int.TryParse(actual.AsText(), NumberStyles.None, CultureInfo.InvariantCulture, out var code) && StatusClasses.Accepts(status, code),
        _ => true,
    };

    /// <summary>
    /// A matcher for scalars says nothing of a list or an object itself, and passes on to what it holds. Where the example list is
    /// empty the consumer was tested with that, so a demand for items is skipped, as in the reference.
    /// </summary>
    public static bool AcceptsContainer(Matcher matcher, Value example, Value actual, bool isInherited) => matcher switch
    {
        TypeMatcher type => isInherited || !((actual.Count < type.Min && !IsEmptyList(example)) || actual.Count > type.Max),
        EqualityMatcher => AreEqual(example, actual),
        NotEmptyMatcher => actual.Count > 0 || IsEmptyList(example),
        NullMatcher => false,
        _ => true,
    };

    /// <summary>As JSON values, except that to Pact an integer never equals a decimal: 1 is not 1.0.</summary>
    public static bool AreEqual(Value left, Value right) => left.Kind == right.Kind && left.Count == right.Count && left.Kind switch
    {
        ValueKind.Number => IsPlainInteger(left) == IsPlainInteger(right) && (left == right || (!IsPlainInteger(left) && ToDouble(left) == ToDouble(right))),
        ValueKind.Array => left.Items.Zip(right.Items).All(pair => AreEqual(pair.First, pair.Second)),
        ValueKind.Object => left.Members.All(member => AreEqual(member.Value, right[member.Key.Utf8])),
        _ => left == right,
    };

    private static bool IsEmptyList(Value value) => value is { Kind: ValueKind.Array, Count: 0 };

    private static bool IsPlainInteger(Value value) => value.Kind == ValueKind.Number && !value.Utf8.ContainsAny(".eE"u8);

    private static double ToDouble(Value number) => double.Parse(number.Utf8, CultureInfo.InvariantCulture);

    private static bool IsIntegerText(ReadOnlySpan<byte> text) =>
        (text is [(byte)'+' or (byte)'-', .. var rest] ? rest : text) is { IsEmpty: false } digits && !digits.ContainsAnyExceptInRange((byte)'0', (byte)'9');

    private static bool IsNumberText(string text) =>
        double.TryParse(text, NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent, CultureInfo.InvariantCulture, out _);

    // A decimal is taken by its value, not its spelling: 1.50 is "1.5", and 1e2 is "100.0".
    private static string TextOf(Value value)
    {
        if (value.Kind != ValueKind.Number || IsPlainInteger(value))
        {
            return value.AsString() ?? value.ToString();
        }

        var text = value.GetNumber().ToString();
        return text.AsSpan().ContainsAny(".eE") ? text : text + ".0";
    }

    // JSON can hold a file only as base64.
    private static byte[] BytesOf(Value value, bool isText) =>
        !isText && value.Kind == ValueKind.String && Base64.IsValid(value.Utf8) && !value.Utf8.ContainsAny(" \r\n"u8)
            ? Convert.FromBase64String(value.GetString())
            : Utf8Text.Encode(TextOf(value));
}
