namespace Plumbline.Diff;

/// <summary>
/// What counts as a difference. A path is a JSON Pointer in which <c>*</c> is any one step, DeepDiff's
/// <c>root['a'][0]</c>, or a JSONPath. All options work together.
/// </summary>
public sealed record DiffOptions
{
    /// <summary>Whether the order of every list is ignored.</summary>
    public bool IgnoreOrder { get; init; }

    /// <summary>The lists whose order is ignored.</summary>
    public IReadOnlyList<string> IgnoreOrderAt { get; init; } = [];

    /// <summary>Whether lists are sets: without order, and with repeats counting once. With <see cref="IgnoreOrderAt"/>, only those lists are.</summary>
    public bool IgnoreRepeats { get; init; }

    /// <summary>The keys that identify list items. A key for a path goes before a key for all lists.</summary>
    public IReadOnlyList<MatchKey> MatchBy { get; init; } = [];

    /// <summary>Tells whether an old and a new item are the same thing. Null means "cannot compare", which leaves them to the default pairing.</summary>
    public Func<Value, Value, bool?>? PairItems { get; init; }

    /// <summary>Whether an integer differs from the same number written with a fraction or an exponent, as 1 from 1.0.</summary>
    public bool StrictNumbers { get; init; }

    /// <summary>The most that two equal numbers may be apart.</summary>
    public decimal Tolerance { get; init; }

    /// <summary>The same, as a share of the larger magnitude: 0.01 is one per cent.</summary>
    public decimal RelativeTolerance { get; init; }

    /// <summary>The digits after the decimal point that numbers are rounded to, half to even.</summary>
    public int? SignificantDigits { get; init; }

    /// <summary>Whether <see cref="SignificantDigits"/> counts in scientific notation, after the first digit.</summary>
    public bool ScientificNotation { get; init; }

    /// <summary>Numbers of one sign are equal when their natural logarithms are less than this far apart.</summary>
    public double LogScaleThreshold { get; init; }

    /// <summary>Whether NaN equals NaN. Only .NET objects can hold one.</summary>
    public bool NaNIsEqual { get; init; } = true;

    /// <summary>Turns each number into the value that stands for it in comparisons and hashes.</summary>
    public Func<Value, Value>? NormalizeNumber { get; init; }

    /// <summary>Paths to leave out.</summary>
    public IReadOnlyList<string> Exclude { get; init; } = [];

    /// <summary>Regular expressions, matched anywhere in a value's pointer or its DeepDiff path, for values to leave out.</summary>
    public IReadOnlyList<string> ExcludePatterns { get; init; } = [];

    /// <summary>Kinds of value to leave out.</summary>
    public IReadOnlyList<ValueKind> ExcludeKinds { get; init; } = [];

    /// <summary>Paths to keep. With any of the three <c>Include</c> options, all else is left out.</summary>
    public IReadOnlyList<string> Include { get; init; } = [];

    /// <summary>Regular expressions for the paths of values to keep.</summary>
    public IReadOnlyList<string> IncludePatterns { get; init; } = [];

    /// <summary>Kinds of value to keep.</summary>
    public IReadOnlyList<ValueKind> IncludeKinds { get; init; } = [];

    /// <summary>Whether letter case is ignored, in strings and in names.</summary>
    public bool IgnoreCase { get; init; }

    /// <summary>Whether white space around a string is ignored.</summary>
    public bool IgnoreWhiteSpace { get; init; }

    /// <summary>Whether a null member is the same as none.</summary>
    public bool NullIsAbsent { get; init; }

    /// <summary>Whether members that only the new side has are ignored.</summary>
    public bool IgnoreExtraFields { get; init; }

    /// <summary>When set, RFC 3339 date-times are compared as instants, which may be this far apart.</summary>
    public TimeSpan? TimeTolerance { get; init; }

    /// <summary>Whether strings on the old side such as <c>{{any}}</c>, <c>{{type:integer}}</c> and <c>{{regex:^a}}</c> stand for any value that fits.</summary>
    public bool Placeholders { get; init; }

    /// <summary>Comparers to ask before the built-in rules, in order.</summary>
    public IReadOnlyList<CustomComparer> Comparers { get; init; } = [];
}

/// <summary>The key that identifies the items of a list.</summary>
/// <param name="Fields">Together they are the key. Each is a member's name, a dotted path such as <c>owner.id</c>, or a pointer.</param>
public sealed record MatchKey(params IReadOnlyList<string> Fields)
{
    /// <summary>The lists that it is for; null for all.</summary>
    public string? Path { get; init; }
}

/// <summary>A user's rule of equality.</summary>
/// <param name="AreEqual">Takes the old and the new value. Null leaves them to the next rule.</param>
public sealed record CustomComparer(Func<Value, Value, bool?> AreEqual)
{
    /// <summary>The values that it is for; null for any place.</summary>
    public string? Path { get; init; }

    /// <summary>The kind of old value that it is for; null for any.</summary>
    public ValueKind? Kind { get; init; }
}
