using System.Globalization;
using static Plumbline.Pact.PactSpecification;

namespace Plumbline.Pact;

/// <summary>Rules that stand in for an exact value in a body, path, query, header or metadata. An example that is left out is always the same one.</summary>
public static class Match
{
    internal const string UuidPattern = "^[0-9a-fA-F]{8}-[0-9a-fA-F]{4}-[0-9a-fA-F]{4}-[0-9a-fA-F]{4}-[0-9a-fA-F]{12}$";
    internal const string IsoDate = "yyyy-MM-dd";
    internal const string IsoTime = "HH:mm:ss";
    internal const string IsoDateTime = "yyyy-MM-dd'T'HH:mm:ssXXX";

    /// <summary>Any value of the example's type. It holds for everything inside, too.</summary>
    public static Template Like(object? example) => new("Match.Like", V2, example, new TypeMatcher());

    /// <summary>A list whose items are all like this one. The example has <paramref name="min"/> of them, and at least one.</summary>
    public static Template EachLike(object? item, int min = 1, int? max = null)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(min);
        ArgumentOutOfRangeException.ThrowIfLessThan(max ?? int.MaxValue, Math.Max(min, 1), nameof(max));
        return new("Match.EachLike", V2, item, new TypeMatcher(min == 0 && max is not null ? null : min, max)) { Shape = TemplateShape.Item };
    }

    /// <summary>Text that meets a regular expression as a whole.</summary>
    /// <exception cref="PlumblineException">There is no example, and none can be found.</exception>
    public static Template Regex(string pattern, string? example = null)
    {
        ArgumentNullException.ThrowIfNull(pattern);
        return new("Match.Regex", V2, example ?? StockExamples.Meeting(pattern), new RegexMatcher(pattern));
    }

    /// <summary>A UUID with hyphens, in either letter case.</summary>
    public static Template Uuid(string example = StockExamples.Uuid) => new("Match.Uuid", V2, example, new RegexMatcher(UuidPattern));

    /// <summary>Exactly this value, inside something that is matched by type.</summary>
    public static Template Equality(object? example) => new("Match.Equality", V3, example, new EqualityMatcher());

    /// <summary>Text that has this in it.</summary>
    public static Template Include(string text, string? example = null)
    {
        ArgumentNullException.ThrowIfNull(text);
        return new("Match.Include", V3, example ?? text, new IncludeMatcher(text));
    }

    /// <summary>A number without a fraction.</summary>
    public static Template Integer(long example = 1) => new("Match.Integer", V3, example, new IntegerMatcher());

    /// <summary>A number with a fraction.</summary>
    public static Template Decimal(double example) => Fraction(example.ToString("R", CultureInfo.InvariantCulture));

    /// <summary>A number with a fraction.</summary>
    public static Template Decimal(decimal example) => Fraction(example.ToString(CultureInfo.InvariantCulture));

    /// <summary>Any number.</summary>
    public static Template Number(double example) => new("Match.Number", V3, example, new NumberMatcher());

    /// <summary>True or false.</summary>
    public static Template Boolean(bool example = true) => new("Match.Boolean", V3, example, new BooleanMatcher());

    /// <summary>JSON's null.</summary>
    public static Template Null() => new("Match.Null", V3, null, new NullMatcher());

    /// <summary>A date in a format of Java's DateTimeFormatter, as all Pact tools take it.</summary>
    public static Template Date(string format = IsoDate, string? example = null) => Temporal("Match.Date", TemporalKind.Date, format, example);

    /// <summary>A time of day in a format of Java's DateTimeFormatter.</summary>
    public static Template Time(string format = IsoTime, string? example = null) => Temporal("Match.Time", TemporalKind.Time, format, example);

    /// <summary>A date and time in a format of Java's DateTimeFormatter.</summary>
    public static Template DateTime(string format = IsoDateTime, string? example = null) => Temporal("Match.DateTime", TemporalKind.DateTime, format, example);

    /// <summary>A body whose bytes are of this media type.</summary>
    public static Template ContentType(string mediaType, byte[] example)
    {
        ArgumentNullException.ThrowIfNull(mediaType);
        return new("Match.ContentType", V3, example, new ContentTypeMatcher(mediaType));
    }

    /// <summary>An object with any keys, whose values are all like this one.</summary>
    public static Template Values(string exampleKey, object? value)
    {
        ArgumentNullException.ThrowIfNull(exampleKey);
        return new("Match.Values", V3, exampleKey, new ValuesMatcher()) { Shape = TemplateShape.Member, Each = value as Template ?? Like(value) };
    }

    /// <summary>A semantic version.</summary>
    public static Template Semver(string example = "1.0.0") => new("Match.Semver", V4, example, new SemverMatcher());

    /// <summary>A value of the example's type that is not null or empty.</summary>
    public static Template NotEmpty(object example) => new("Match.NotEmpty", V4, example, new NotEmptyMatcher());

    /// <summary>A list that has an item for each of these, in any order and among any others.</summary>
    public static Template ArrayContaining(params object?[] items)
    {
        ArgumentOutOfRangeException.ThrowIfZero(items?.Length ?? 0, nameof(items));
        return new("Match.ArrayContaining", V4, items) { Shape = TemplateShape.Variants };
    }

    /// <summary>An object whose keys all meet a rule.</summary>
    public static Template EachKey(object example, Template key) =>
        new("Match.EachKey", V4, example) { Shape = TemplateShape.EachKey, Each = key ?? throw new ArgumentNullException(nameof(key)) };

    /// <summary>An object with any keys, or a list, whose values all meet a rule.</summary>
    public static Template EachValue(object example, Template value) =>
        new("Match.EachValue", V4, example) { Shape = TemplateShape.EachValue, Each = value ?? throw new ArgumentNullException(nameof(value)) };

    /// <summary>Any status of a class.</summary>
    public static Template Status(StatusClass statusClass, int example) => Enum.IsDefined(statusClass) && statusClass.ToString() is var name
        ? new("Match.Status", V4, example, new StatusCodeMatcher(char.ToLowerInvariant(name[0]) + name[1..], []))
        : throw new ArgumentOutOfRangeException(nameof(statusClass));

    /// <summary>Any of these statuses.</summary>
    public static Template Status(int example, params int[] others) => new("Match.Status", V4, example, new StatusCodeMatcher(null, [example, .. others]));

    private static Template Temporal(string name, TemporalKind kind, string format, string? example)
    {
        ArgumentNullException.ThrowIfNull(format);
        return new(name, V3, example ?? StockExamples.Moment(kind, format), new TemporalMatcher(kind, format));
    }

    // The serializer would write 2.0 as 2, which is no decimal.
    private static Template Fraction(string digits) => char.IsAsciiDigit(digits[^1])
        ? new("Match.Decimal", V3, Value.Parse(digits.AsSpan().ContainsAny('.', 'E') ? digits : digits + ".0"), new DecimalMatcher())
        : throw new PlumblineException($"Match.Decimal: JSON has no {digits}");
}
