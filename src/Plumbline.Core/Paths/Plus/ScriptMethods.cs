namespace Plumbline;

/// <summary>The methods of JavaScript's strings and arrays that a filter may call, other than those that take a pattern.</summary>
internal static class ScriptMethods
{
    /// <summary>Takes the value before the dot, and the arguments.</summary>
    public delegate ScriptValue Method(ScriptValue self, ScriptValue[] arguments);

    /// <summary>Null for a method that is not supported.</summary>
    public static Method? Find(string name) => name switch
    {
        "toString" => (self, _) => ScriptValue.Of(self.ToText()),
        "hasOwnProperty" => (self, given) => ScriptValue.Of(JsonPointer.Step(self.Source, Text(given, 0)).Exists),
        "includes" => (self, given) => IndexOf(self, given) is { } found ? ScriptValue.Of(found >= 0) : ScriptValue.Thrown,
        "indexOf" => (self, given) => IndexOf(self, given) is { } found ? ScriptValue.Of(found) : ScriptValue.Thrown,
        "lastIndexOf" => OfText((text, given) => ScriptValue.Of(text.LastIndexOf(Text(given, 0), StringComparison.Ordinal))),
        "startsWith" => OfText((text, given) => ScriptValue.Of(text.AsSpan(Bound(given, 1, text.Length, 0, fromEnd: false)).StartsWith(Text(given, 0)))),
        "endsWith" => OfText((text, given) => ScriptValue.Of(text.AsSpan(0, Bound(given, 1, text.Length, text.Length, fromEnd: false)).EndsWith(Text(given, 0)))),
        "toLowerCase" or "toLocaleLowerCase" => OfText((text, _) => ScriptValue.Of(text.ToLowerInvariant())),
        "toUpperCase" or "toLocaleUpperCase" => OfText((text, _) => ScriptValue.Of(text.ToUpperInvariant())),
        "trim" => OfText((text, _) => ScriptValue.Of(text.Trim())),
        "charAt" => OfText((text, given) => ScriptValue.Of(Whole(given, 0, 0) is var position and >= 0 && position < text.Length ? text[(int)position].ToString() : "")),
        "substring" => OfText(Substring),
        "substr" => OfText((text, given) => ScriptValue.Of(text[Bound(given, 0, text.Length, 0)..] is var rest ? rest[..Bound(given, 1, rest.Length, rest.Length, fromEnd: false)] : "")),
        "replace" => OfText(ReplaceFirst),
        "split" => OfText(Split),
        "slice" => Slice,
        "at" => (self, given) => self.Kind is ScriptKind.Array or ScriptKind.String ? At(self.Kind == ScriptKind.Array ? self.Items() : Characters(self.ToText()), Whole(given, 0, 0)) : ScriptValue.Thrown,
        "pop" => (self, _) => self.Kind == ScriptKind.Array ? self.Items().LastOrDefault() : ScriptValue.Thrown,
        "shift" => (self, _) => self.Kind == ScriptKind.Array ? self.Items().FirstOrDefault() : ScriptValue.Thrown,
        "join" => (self, given) => self.Kind == ScriptKind.Array ? ScriptValue.Of(self.Join(given.Length == 0 ? "," : Text(given, 0))) : ScriptValue.Thrown,
        _ => null,
    };

    /// <summary>A function such as <c>Object.keys</c>, which takes one argument; null for one that is not supported.</summary>
    public static Func<ScriptValue, ScriptValue>? FindGlobal(string name) => name switch
    {
        "String" => value => ScriptValue.Of(value.ToText()),
        "Number" => value => ScriptValue.Of(value.ToNumber()),
        "Boolean" => value => ScriptValue.Of(value.IsTruthy),
        "isNaN" => value => ScriptValue.Of(double.IsNaN(value.ToNumber())),
        "Array.isArray" => value => ScriptValue.Of(value.Kind == ScriptKind.Array),
        "Object.keys" => value => value.IsNullish ? ScriptValue.Thrown : ScriptValue.Of([.. value.Source.Members.Select(member => ScriptValue.Of(member.Key))]),
        _ => null,
    };

    /// <summary>A number counts as its text, since <c>@property</c> is a number in a list and rules call string methods on it all the same.</summary>
    public static bool IsText(ScriptValue value) => value.Kind is ScriptKind.String or ScriptKind.Number;

    private static Method OfText(Func<string, ScriptValue[], ScriptValue> method) => (self, given) => IsText(self) ? method(self.ToText(), given) : ScriptValue.Thrown;

    private static string Text(ScriptValue[] given, int position) => given.ElementAtOrDefault(position).ToText();

    private static double Whole(ScriptValue[] given, int position, double absent) =>
        given.ElementAtOrDefault(position) is { Kind: not ScriptKind.Undefined } value ? value.ToNumber() is var number && double.IsNaN(number) ? 0 : Math.Truncate(number) : absent;

    private static int Bound(ScriptValue[] given, int position, int length, int absent, bool fromEnd = true)
    {
        var whole = Whole(given, position, absent);
        return (int)Math.Clamp(fromEnd && whole < 0 ? length + whole : whole, 0, length);
    }

    private static int? IndexOf(ScriptValue self, ScriptValue[] given)
    {
        if (self.Kind == ScriptKind.Array)
        {
            var items = self.Items();
            return Array.FindIndex(items, Bound(given, 1, items.Length, 0), given.FirstOrDefault().IsSame);
        }

        return IsText(self) && self.ToText() is var text ? text.IndexOf(Text(given, 0), Bound(given, 1, text.Length, 0, fromEnd: false), StringComparison.Ordinal) : null;
    }

    private static ScriptValue Substring(string text, ScriptValue[] given)
    {
        var (one, other) = (Bound(given, 0, text.Length, 0, fromEnd: false), Bound(given, 1, text.Length, text.Length, fromEnd: false));
        return ScriptValue.Of(text[Math.Min(one, other)..Math.Max(one, other)]);
    }

    private static ScriptValue Slice(ScriptValue self, ScriptValue[] given)
    {
        Range Within(int length) => Bound(given, 0, length, 0) is var start ? start..Math.Max(start, Bound(given, 1, length, length)) : default;

        return self.Kind == ScriptKind.Array && self.Items() is var items ? ScriptValue.Of(items[Within(items.Length)])
            : IsText(self) && self.ToText() is var text ? ScriptValue.Of(text[Within(text.Length)])
            : ScriptValue.Thrown;
    }

    private static ScriptValue ReplaceFirst(string text, ScriptValue[] given)
    {
        var old = Text(given, 0);
        return ScriptValue.Of(text.IndexOf(old, StringComparison.Ordinal) is var start and >= 0 ? text[..start] + Text(given, 1) + text[(start + old.Length)..] : text);
    }

    private static ScriptValue Split(string text, ScriptValue[] given)
    {
        var parts = Text(given, 0) is { Length: > 0 } separator ? Array.ConvertAll(text.Split(separator), ScriptValue.Of) : Characters(text);
        return ScriptValue.Of(parts[..Bound(given, 1, parts.Length, parts.Length, fromEnd: false)]);
    }

    private static ScriptValue[] Characters(string text) => [.. text.Select(character => ScriptValue.Of(character.ToString()))];

    private static ScriptValue At(ScriptValue[] items, double position) => items.ElementAtOrDefault((int)Math.Clamp(position < 0 ? items.Length + position : position, -1, items.Length));
}
