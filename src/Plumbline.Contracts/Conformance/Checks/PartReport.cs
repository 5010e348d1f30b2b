using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>Takes the findings about one part of an exchange, and says in each which part and where.</summary>
/// <param name="Add">Where the findings go.</param>
/// <param name="Strict">Whether what the contract does not declare is reported too.</param>
internal sealed record PartReport(Action<Finding> Add, bool Strict)
{
    public string? Operation { get; init; }

    public string? Part { get; init; }

    /// <summary>The part's place in a recording.</summary>
    public Value Source { get; init; }

    /// <summary>Whether the part is a credential, so that nothing of its value may be shown.</summary>
    public bool IsSecret { get; init; }

    /// <summary>Without its line's text, since in a recording any line may hold a credential.</summary>
    public static SourceLocation? Locate(Value source) => source.Exists ? source.Location with { Excerpt = null } : null;

    public PartReport For(string? part, Value source) => this with { Part = part, Source = source.Exists ? source : Source };

    public void Error(string rule, string message) => Report(new Finding(rule, Severity.Error, message));

    public void Report(Finding finding) => Add(finding with { Operation = Operation, Part = Part, Location = Locate(Source) });

    /// <summary>Reports what is wrong with the text, then what the schema refuses of its value.</summary>
    public void Check(Decoded decoded, SchemaNode schema)
    {
        for (var i = 0; i < decoded.Faults.Count; i++)
        {
            // A parser quotes what it stumbles over.
            var fault = decoded.Faults[i];
            Report(IsSecret ? new Finding(fault.Rule, fault.Severity, "the value is not written as the contract says") : fault);
        }

        foreach (var finding in decoded.Outcome == WireOutcome.Read ? Validator.Findings(schema, decoded.Value, Strict, IsSecret) : [])
        {
            if (!IsAboutMask(finding, decoded.Value))
            {
                Report(finding);
            }
        }
    }

    /// <summary>Whether <see cref="Check"/> is sure to report nothing, so that the part needs no label.</summary>
    public bool Passes(Decoded decoded, SchemaNode schema) =>
        decoded.Faults.Count == 0 && (decoded.Outcome != WireOutcome.Read || (!Strict && Validator.IsValid(schema, decoded.Value)));

    /// <summary>A recording holds a mask in place of each secret, which says nothing of the value that was sent.</summary>
    private bool IsAboutMask(Finding finding, Value value) => Source.Exists
        && finding.Rule is "schema-type" or "schema-min-length" or "schema-max-length" or "schema-pattern" or "schema-format"
            or "schema-enum" or "schema-const" or "schema-any-of" or "schema-one-of"
        && JsonPointer.Resolve(value, finding.Pointer ?? "").AsText() == Secrets.Mask;
}
