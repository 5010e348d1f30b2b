namespace Plumbline.Consumers;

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
