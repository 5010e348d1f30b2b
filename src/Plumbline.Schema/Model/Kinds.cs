namespace Plumbline.Schema;

/// <summary>A set of JSON types. Numbers are split in two, so that every value has exactly one kind.</summary>
[Flags]
internal enum Kinds
{
    None = 0,
    Null = 1,
    Boolean = 2,
    Integer = 4,
    Fraction = 8,
    Number = Integer | Fraction,
    String = 16,
    Array = 32,
    Object = 64,
    All = 127,
}

internal static class KindNames
{
    private static readonly (Kinds Kinds, string Name)[] Names =
    [
        (Kinds.Object, "object"), (Kinds.Array, "array"), (Kinds.String, "string"), (Kinds.Number, "number"),
        (Kinds.Integer, "integer"), (Kinds.Fraction, "number"), (Kinds.Boolean, "boolean"), (Kinds.Null, "null"),
    ];

    public static Kinds KindOf(Value value) => value.Kind switch
    {
        ValueKind.Null => Kinds.Null,
        ValueKind.Boolean => Kinds.Boolean,
        ValueKind.Number => value.IsInteger ? Kinds.Integer : Kinds.Fraction,
        ValueKind.String => Kinds.String,
        ValueKind.Array => Kinds.Array,
        ValueKind.Object => Kinds.Object,
        _ => Kinds.None,
    };

    public static bool Overlaps(this Kinds kinds, Kinds other) => (kinds & other) != 0;

    /// <summary>The kinds that a <c>type</c> name stands for; none for an unknown name.</summary>
    public static Kinds Parse(string? name) => name switch
    {
        "object" => Kinds.Object,
        "array" => Kinds.Array,
        "string" => Kinds.String,
        "number" => Kinds.Number,
        "integer" => Kinds.Integer,
        "boolean" => Kinds.Boolean,
        "null" => Kinds.Null,
        _ => Kinds.None,
    };

    /// <summary>The kinds as a phrase, such as "string or null".</summary>
    public static string Describe(this Kinds kinds)
    {
        if (kinds is Kinds.All or Kinds.None)
        {
            return kinds == Kinds.All ? "any type" : "nothing";
        }

        var names = new List<string>();
        foreach (var (named, name) in Names)
        {
            if (kinds.HasFlag(named))
            {
                names.Add(name);
                kinds &= ~named;
            }
        }

        return Phrases.List(names, "or");
    }
}
