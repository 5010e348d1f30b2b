namespace Plumbline.Consumers;

/// <summary>An object, a dictionary, or an instance of one of the consumer's classes. Change it through the interpreter, which knows of branches.</summary>
internal sealed class ObjectValue(Birth birth, TypeReference? type = null) : Symbolic
{
    public Birth Birth { get; } = birth;

    public OrderedDictionary<string, Slot> Fields { get; } = [];

    /// <summary>True where it may have other fields too.</summary>
    public bool IsOpen { get; set => (field, Form) = (value, null); }

    /// <summary>The state of which it is a version, where nothing else makes it open.</summary>
    public FormNames? Form { get; set; }

    /// <summary>The last value that was stored under a key which is not known text, as in a cache or an index by id.</summary>
    public (Symbolic Key, Symbolic Value)? Computed { get; set; }

    /// <summary>For a dictionary that sorts values into lists by computed keys, the one list that stands for them all.</summary>
    public ListValue? Group { get; set; }

    public ClassValue? Class { get; init; }

    /// <summary>Its name, where it is a constant of an enum.</summary>
    public string? ConstantName { get; set; }

    public override TypeReference? Type { get; } = type;

    /// <summary>The library's object that its class derives from.</summary>
    public Symbolic? Base { get; set; }

    /// <summary>The payload that was decoded into it, which it is from then on.</summary>
    public Symbolic? Replacement { get; set; }

    /// <summary>What a computed key leads to. Only an index by a reply's values is taken to hold the same under every key.</summary>
    public Symbolic? Under(Symbolic? key) => Computed is var (stored, value) && (stored == key || stored is PayloadValue) ? value : Group;

    /// <summary>The payload that was spread into it, from which its other fields come.</summary>
    public PayloadValue? Spread { get; set; }

    /// <summary>A field's value, or null where it is not known to have one.</summary>
    public Symbolic? this[string name] => Fields.TryGetValue(name, out var slot) && slot.Value != ConstantValue.Absent ? slot.Present : null;
}

/// <summary>An array, list or tuple.</summary>
internal sealed class ListValue(params IEnumerable<Symbolic> items) : Symbolic
{
    public const int MostItems = 32;

    public List<Symbolic> Items { get; } = [.. items];

    /// <summary>True where the items are only examples, so that neither their number nor their positions are known.</summary>
    public bool IsOpen { get; set; }

    /// <summary>True for Python's <c>{a, b}</c>.</summary>
    public bool IsSet { get; init; }

    /// <summary>True for a channel of Go, whose items are what was sent on it.</summary>
    public bool IsChannel { get; init; }

    /// <summary>True for an open list that has an item for each of those that it was made from, in their order.</summary>
    public bool IsProjection { get; init; }

    /// <summary>True where it can have no items but these, as with an object's entries. With none, a loop over it does not run.</summary>
    public bool IsFinal { get; init; }

    /// <summary>True for a function's own list while all that is added to it is seen.</summary>
    public bool IsWatched { get; set; }

    public TypeReference? Declared { get; init; }

    public override TypeReference? Type => Declared;

    public static ListValue Like(Symbolic item) => new(item) { IsOpen = true };

    /// <summary>Notes that it may get items which we do not see.</summary>
    public void LoseSight() => (IsOpen, IsWatched) = (IsOpen || IsWatched, false);

    /// <summary>Adds an item. That may happen in a branch or a loop, so positions are no longer known.</summary>
    public void Append(Symbolic item)
    {
        IsOpen = true;
        IsWatched &= Items.Count < MostItems;
        if (Items.Count < MostItems)
        {
            Items.Add(item);
        }
    }
}

/// <summary>A variable or a field.</summary>
internal sealed class Slot(Birth birth)
{
    /// <summary>True where a true or false in it is taken for a constant, so that the code which it turns off is not followed.</summary>
    public bool IsFlag { get; set; }

    /// <summary>That of its scope or object.</summary>
    public Birth Birth { get; } = birth;

    public Symbolic Value { get; set; } = ConstantValue.Absent;

    /// <summary>Gives the value at the first read, for what is declared in no order.</summary>
    public Func<Symbolic>? Initializer { get; set; }

    public TypeReference? Type { get; set; }

    /// <summary>How a field's name was written when it was set.</summary>
    public FieldName? Name { get; set; }

    /// <summary>For a variable, the call that it belongs to.</summary>
    public Frame? Frame { get; init; }

    /// <summary>The last walk that set it.</summary>
    public Walk? WrittenIn { get; set; }

    /// <summary>The functions that read it from outside, and are followed again if another turns out to put a payload or a client in it.</summary>
    public List<Entry>? Readers { get; set; }

    public bool IsConditional => Value is ChoiceValue choice && choice.Options.Contains(ConstantValue.Absent);

    /// <summary>The value, supposing that it was set.</summary>
    public Symbolic Present => IsConditional ? ChoiceValue.Join(Value.Options.Where(option => option != ConstantValue.Absent)) : Value;
}

/// <summary>When a scope or object was made, which tells whether a branch or a function that changes it is changing something older.</summary>
internal readonly record struct Birth(Walk? Walk, long Moment);
