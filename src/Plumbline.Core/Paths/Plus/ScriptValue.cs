using System.Globalization;

namespace Plumbline;

/// <summary>A JavaScript expression in a filter. It takes what <c>@</c> stands for.</summary>
internal delegate ScriptValue Script(PathNode current);

/// <summary>Compiles an ECMA-262 regular expression into a test of whether it matches anywhere in a text.</summary>
/// <exception cref="PlumblineException">It is malformed.</exception>
internal delegate Func<string, bool> ScriptPatterns(string source, string flags);

internal enum ScriptKind
{
    Undefined,
    Null,
    Boolean,
    Number,
    String,
    Array,
    Object,

    /// <summary>JavaScript would have thrown. It is a value because a filter may meet that at every node.</summary>
    Thrown,
}

/// <summary>A value with JavaScript's conversions.</summary>
internal readonly struct ScriptValue
{
    private readonly double _number;

    /// <summary>A string or an array that the expression made.</summary>
    private readonly object? _made;

    private ScriptValue(ScriptKind kind, Value source = default, double number = 0, object? made = null) => (Kind, Source, _number, _made) = (kind, source, number, made);

    public static ScriptValue Null => new(ScriptKind.Null);

    public static ScriptValue Thrown => new(ScriptKind.Thrown);

    public ScriptKind Kind { get; }

    /// <summary>The document's value, where it is one.</summary>
    public Value Source { get; }

    public bool IsNullish => Kind <= ScriptKind.Null;

    public bool IsTruthy => Kind switch
    {
        ScriptKind.Boolean or ScriptKind.Number => _number != 0 && !double.IsNaN(_number),
        ScriptKind.String => Source.Exists ? !Source.Utf8.IsEmpty : _made is not "",
        _ => Kind is ScriptKind.Array or ScriptKind.Object,
    };

    public static ScriptValue Of(bool truth) => new(ScriptKind.Boolean, number: truth ? 1 : 0);

    public static ScriptValue Of(double number) => new(ScriptKind.Number, number: number);

    public static ScriptValue Of(string text) => new(ScriptKind.String, made: text);

    public static ScriptValue Of(ScriptValue[] items) => new(ScriptKind.Array, made: items);

    public static ScriptValue Of(Value value) => value.Kind switch
    {
        ValueKind.Null => Null,
        ValueKind.Boolean => Of(value.IsTrue),
        ValueKind.Number => Of(double.Parse(value.Utf8, CultureInfo.InvariantCulture)),
        ValueKind.String => new(ScriptKind.String, value),
        ValueKind.Array => new(ScriptKind.Array, value),
        ValueKind.Object => new(ScriptKind.Object, value),
        _ => default,
    };

    /// <summary>An array's items, with references as they are written.</summary>
    public ScriptValue[] Items() => _made as ScriptValue[] ?? [.. Source.Items.Select(Of)];

    /// <summary><c>===</c>.</summary>
    public bool IsSame(ScriptValue other) => Kind == other.Kind && Kind switch
    {
        ScriptKind.String => ToText() == other.ToText(),
        ScriptKind.Array or ScriptKind.Object => ReferenceEquals(_made, other._made) && PathNodeComparer.IsSamePlace(Source, other.Source),
        _ => _number == other._number,
    };

    public ScriptValue ToPrimitive() => Kind is ScriptKind.Array or ScriptKind.Object ? Of(ToText()) : this;

    public string ToText() => Kind switch
    {
        ScriptKind.String => _made as string ?? Source.GetString(),
        ScriptKind.Number => _number == 0 ? "0" : _number.ToString(double.IsInteger(_number) && Math.Abs(_number) < 1e21 ? "F0" : "R", CultureInfo.InvariantCulture).Replace('E', 'e'),
        ScriptKind.Boolean => IsTruthy ? "true" : "false",
        ScriptKind.Array => Join(","),
        ScriptKind.Object => "[object Object]",
        ScriptKind.Null => "null",
        _ => "undefined",
    };

    public string Join(string separator) => string.Join(separator, Items().Select(item => item.IsNullish ? "" : item.ToText()));

    public double ToNumber() => Kind switch
    {
        ScriptKind.Null or ScriptKind.Boolean or ScriptKind.Number => _number,
        ScriptKind.String or ScriptKind.Array => NumberIn(ToText().Trim()),
        _ => double.NaN,
    };

    private static double NumberIn(string text) => text switch
    {
        "" => 0,
        ['0', 'x' or 'X', .. var digits] => ulong.TryParse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var whole) ? whole : double.NaN,
        "Infinity" or "+Infinity" => double.PositiveInfinity,
        "-Infinity" => double.NegativeInfinity,
        [.., (>= '0' and <= '9') or '.'] when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) => number,
        _ => double.NaN,
    };
}
