namespace Plumbline.Consumers;

/// <summary>The response to a call. Each library says what its members mean, telling its own by <see cref="ApiCall.Library"/>.</summary>
internal sealed class ReplyValue(ApiCall call) : Symbolic
{
    public ApiCall Call { get; } = call;

    public FieldPath Root { get; } = new();

    /// <summary>Has a field for each header, in lower case.</summary>
    public FieldPath Headers => field ??= new();

    /// <summary>What the library that sent it wants to remember, such as its client.</summary>
    public object? Tag { get; set; }

    /// <summary>The method and the known parts of the URL. Replies with one signature are read alike.</summary>
    public string Signature { get; } = $"{call.Method} {string.Concat(call.Url.Select(piece => piece.Text ?? "{}"))}";

    /// <summary>The fields that the consumer itself sets on the payload, which the contract need not have.</summary>
    public HashSet<FieldPath> Written { get; } = [];

    /// <summary>The objects on which the consumer sets fields whose names cannot be known.</summary>
    public HashSet<FieldPath> Extended { get; } = [];

    public Dictionary<(FieldPath, Place, Need, Outcome), FieldRead> Reads { get; } = [];

    public HashSet<FieldUse> Uses { get; } = [];

    /// <summary>The declared types whose fields are recorded already.</summary>
    public HashSet<(FieldPath, Syntax, Outcome)> Declarations { get; } = [];
}

/// <summary>A reply's status code. Get one from <see cref="Interpreter.StatusOf"/>.</summary>
internal sealed class StatusValue(ReplyValue reply) : Symbolic
{
    public ReplyValue Reply { get; } = reply;
}

/// <summary>A reply's body before it is parsed: text, bytes, a stream or a decoder over them.</summary>
internal sealed class BodyValue(ReplyValue reply) : Symbolic
{
    public ReplyValue Reply { get; } = reply;
}

/// <summary>A reply's parsed body, or a value in it.</summary>
internal sealed class PayloadValue(ReplyValue reply, FieldPath path, Serializer serializer, Outcome outcome) : Symbolic
{
    public ReplyValue Reply { get; } = reply;

    public FieldPath Path { get; } = path;

    public Serializer Serializer { get; private set; } = serializer;

    /// <summary>What was known of the status when the body was parsed.</summary>
    public Outcome Outcome { get; private set; } = outcome;

    /// <summary>The read that gave it.</summary>
    public FieldRead? Read { get; init; }

    /// <summary>The value that it is a field or an item of.</summary>
    public PayloadValue? Owner { get; set; }

    /// <summary>True for a field that was read under a check for it.</summary>
    public bool WasChecked { get; init; }

    /// <summary>For an item, its position where the code gives one. A negative one counts from the end.</summary>
    public int? Position { get; private set; }

    /// <summary>The loop that gave it, in a language that loops over an object's keys too.</summary>
    public Place Loop { get; init; }

    /// <summary>True where a default stands in for null.</summary>
    public bool IsSafe { get; private set; }

    /// <summary>True where that default stands in for absence only, as with Python's <c>get</c>.</summary>
    public bool KeepsNull { get; set; }

    /// <summary>True for a value that left a branch which had asked for its type, or for that of a value around it.</summary>
    public bool WasInspected { get; private set; }

    public TypeReference? Declared { get; set; }

    public override TypeReference? Type => Declared;

    public override FieldPath Checked => Path;

    public override FieldPath CheckedFor(FieldName name) => Path.Field(Key(name));

    /// <summary>A name as this value looks it up.</summary>
    public FieldName Key(FieldName name) => Serializer.IgnoresCaseOfKeys ? name with { Matching = NameMatching.IgnoreCase } : name;

    /// <summary>The same value, with the innermost item on its way that could be any taken from one position.</summary>
    public PayloadValue At(int position)
    {
        var copy = With();
        (copy.Position, copy.Owner) = Path.Name is null && Position is null ? (position, Owner) : (Position, Owner?.At(position));
        return copy;
    }

    public PayloadValue With(TypeReference? type = null, Serializer? serializer = null, Outcome? outcome = null, bool isSafe = false, bool wasInspected = false)
    {
        var copy = (PayloadValue)MemberwiseClone();
        (copy.Declared, copy.Serializer, copy.Outcome, copy.IsSafe) = (type ?? Declared, serializer ?? Serializer, outcome ?? Outcome, IsSafe || isSafe);
        copy.KeepsNull &= !isSafe;
        copy.WasInspected |= wasInspected;
        return copy;
    }
}

/// <summary>What reads or writes JSON, and how it names the fields of declared types.</summary>
/// <param name="Name">For libraries to tell their own payloads, such as <c>JsonElement</c>. A payload's parts inherit it.</param>
/// <param name="Matching">How it compares names.</param>
/// <param name="Rename">Its naming policy, for fields with no wire name.</param>
internal sealed record Serializer(string Name, NameMatching Matching = NameMatching.Exact, Func<string, string>? Rename = null)
{
    public static Serializer Plain { get; } = new("json");

    /// <summary>The JSON types that it reads into a declared type, where they are more than the type is written as.</summary>
    public Func<TypeReference, Schema.Kinds>? Accepts { get; init; }

    /// <summary>True where it reads a string of digits into a number.</summary>
    public bool ReadsNumericText { get; init; }

    /// <summary>True for a tree that finds its keys in any case.</summary>
    public bool IgnoresCaseOfKeys { get; init; }
}
