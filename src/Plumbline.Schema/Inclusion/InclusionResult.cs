namespace Plumbline.Schema;

/// <summary>The answer to "is every value of this schema a value of that one?".</summary>
public enum InclusionVerdict
{
    /// <summary>It is proved.</summary>
    Proved,

    /// <summary>It is not so, and there is a witness.</summary>
    Refuted,

    /// <summary>It was neither proved nor refuted within the budget.</summary>
    Undecided,
}

/// <summary>The verdict on inclusion, with its reasons.</summary>
public sealed class InclusionResult
{
    internal InclusionResult(InclusionVerdict verdict, IReadOnlyList<Finding> causes) => (Verdict, Causes) = (verdict, causes);

    /// <summary>The verdict.</summary>
    public InclusionVerdict Verdict { get; }

    /// <summary>
    /// Each independent cause: <c>not-within</c> with a witness that the inner schema, as the old one, accepts, or
    /// <c>undecided</c> with what stood in the way. There are none where inclusion is proved.
    /// </summary>
    public IReadOnlyList<Finding> Causes { get; }

    internal static InclusionResult Decide(SchemaNode inner, SchemaNode outer)
    {
        var comparer = new SchemaComparer(inner, outer);
        var outsider = comparer.FindOutsider(inner, outer);
        if (outsider.IsEmpty)
        {
            return new InclusionResult(InclusionVerdict.Proved, []);
        }

        var causes = comparer.Compare(inner, outer, Reading.Exact, Transport.Typed).ConvertAll(difference => Cause(
            Phrases.About(difference.Pointer, ChangeText.Describe(difference, sourceIsOld: true)), difference.Pointer,
                ChangeText.Locate(difference, sourceIsOld: true), difference.Witness, difference.Doubt));
        if (causes.Count == 0 || (outsider.IsFound && causes.TrueForAll(cause => cause.Witness is null)))
        {
            causes.Add(Cause("the schema refuses more", "", outer.Source.Location, outsider.Value, outsider.Doubt));
        }

        return new InclusionResult(causes.Exists(cause => cause.Witness is not null) ? InclusionVerdict.Refuted : InclusionVerdict.Undecided, causes);
    }

    private static Finding Cause(string message, string pointer, SourceLocation location, Value witness, string? doubt) => witness.Exists
        ? new("not-within", Severity.Error, message) { Pointer = pointer, Location = location, Witness = new Witness(witness, VersionSide.Old) }
        : new("undecided", Severity.Warning, $"{message}; {doubt}") { Pointer = pointer, Location = location };
}
