namespace Plumbline.Consumers;

/// <summary>The names that a module, class, function or block declares.</summary>
internal sealed class Scope
{
    private Dictionary<string, Slot>? _slots;

    public Scope(Scope parent, Birth birth) => (Parent, Module, Interpreter, Birth) = (parent, parent.Module, parent.Interpreter, birth);

    public Scope(Interpreter interpreter, ModuleValue module, Scope? parent, Birth birth) => (Parent, Module, Interpreter, Birth) = (parent, module, interpreter, birth);

    public Scope? Parent { get; }

    public ModuleValue Module { get; }

    public Interpreter Interpreter { get; }

    public Birth Birth { get; }

    /// <summary>The class whose members are written in it.</summary>
    public ClassValue? Class { get; init; }

    /// <summary>The call whose parameters it holds.</summary>
    public Frame? Frame { get; init; }

    public IEnumerable<KeyValuePair<string, Slot>> Slots => _slots ?? [];

    public Slot? Own(string name) => _slots?.GetValueOrDefault(name);

    public void Share(string name, Slot slot) => (_slots ??= [])[name] = slot;

    public Slot Declare(string name, Symbolic? value = null, Frame? frame = null) =>
        (_slots ??= [])[name] = new Slot(Birth) { Value = value ?? ConstantValue.Absent, Frame = frame };
}

/// <summary>One call of one of the consumer's functions.</summary>
internal sealed class Frame(Frame? caller, FunctionValue? function, Place site, IReadOnlyList<Argument> arguments)
{
    public Frame? Caller { get; } = caller;

    /// <summary>Null for the statements of a module.</summary>
    public FunctionValue? Function { get; } = function;

    /// <summary>The call. It does not exist where the function is followed without a caller, or is called by a library.</summary>
    public Place Site { get; } = site;

    public IReadOnlyList<Argument> Arguments { get; } = arguments;

    public int Depth { get; } = caller is null ? 0 : caller.Depth + 1;

    /// <summary>How many of the calls down to it had nothing to do with HTTP.</summary>
    public int IdleDepth { get; init; }

    public TypeReference? ReturnType { get; set; }

    /// <summary>The dictionary that its <c>**kwargs</c> made of the caller's arguments.</summary>
    public ObjectValue? NamedRest { get; set; }

    public Symbolic? Result { get; set; }

    /// <summary>What holds at every return so far. Null until there is one.</summary>
    public Facts? FactsAtReturn { get; set; }

    public ListValue? Yielded { get; set; }

    public bool IsWithin(Frame other) => this == other || (Caller?.IsWithin(other) ?? false);
}

/// <summary>A function to follow without a caller.</summary>
internal sealed class Entry(FunctionValue function)
{
    public FunctionValue Function { get; } = function;

    /// <summary>For a callback, the state in which it was made.</summary>
    public Frame? Maker { get; init; }

    public Facts Facts { get; init; } = Facts.None;

    public bool IsCaught { get; init; }

    /// <summary>For a callback, the entry that made it.</summary>
    public Entry? Outer { get; init; }
}

/// <summary>One pass through an entry, or through what sets up a module, a constant or a typical instance.</summary>
internal sealed class Walk(Entry? entry, Frame frame, Scope scope)
{
    /// <summary>Null for setting up, whose changes last.</summary>
    public Entry? Entry { get; } = entry;

    public Frame Frame { get; set; } = frame;

    public Scope Scope { get; set; } = scope;

    public Facts Facts { get; set; } = Facts.None;

    /// <summary>How the present way through the code has ended, if it has.</summary>
    public Jump? Ended { get; set; }

    /// <summary>Whether a handler stands around this place.</summary>
    public bool IsCaught { get; set; }

    /// <summary>Whether that handler is for missing keys.</summary>
    public bool CatchesMissing { get; set; }

    /// <summary>The fields that were read under such a handler.</summary>
    public List<FieldPath> Attempted { get; } = [];

    /// <summary>True under a handler for what using a null raises.</summary>
    public bool CatchesNull { get; set; }

    /// <summary>The call that was made last.</summary>
    public Place Calling { get; set; }

    /// <summary>True for a run of a test, where a function that sends nothing may still assert.</summary>
    public bool IsRehearsal { get; init; }

    public int Branches { get; set; }

    public int Loops { get; set; }

    public int Steps { get; set; }

    /// <summary>True until the first request, while it may pass over functions that could have a part in one.</summary>
    public bool IsScouting { get; set; }

    public bool HasPassedOver { get; set; }

    /// <summary>What it may still spend on such functions when it is not scouting.</summary>
    public int SpareSteps { get; set; } = entry is null ? 300 : 2000;

    /// <summary>True once it came to a request after passing over such a function. It does nothing more.</summary>
    public bool MustStartAgain { get; set; }

    /// <summary>The functions since the last request that gave something which could serve one.</summary>
    public List<FunctionSyntax> Promising { get; } = [];

    /// <summary>The step at which a request was last sent, or the entry last made a call of its own.</summary>
    public int LastAdvance { get; set; }

    /// <summary>Each write with the value before it, so that a branch can be undone.</summary>
    public List<(Slot Slot, Symbolic Before)> Journal { get; } = [];

    public List<ReplyValue> Sent { get; } = [];

    /// <summary>The functions made on the way. Those that nothing called are followed afterwards.</summary>
    public List<Entry> Callbacks { get; } = [];
}
