using Plumbline.Diff;
using Plumbline.Testing;

namespace Plumbline.Monitor;

/// <summary>What <c>expected_body</c> and <c>diff</c> say.</summary>
/// <param name="Expected">With its variables expanded.</param>
/// <param name="Source">As it is written.</param>
/// <param name="Options">What counts as a difference.</param>
internal sealed record ExpectedBody(Value Expected, Value Source, DiffOptions Options)
{
    public bool NeedsStructure => Expected.Kind >= ValueKind.Array;

    public IEnumerable<Finding> Judge(Content content, CancellationToken cancellation)
    {
        // "OK" followed by a line break is the text that was meant.
        var isText = !NeedsStructure && (!content.Structure.Exists || (Expected.Kind == ValueKind.String && content.Structure.Kind != ValueKind.String));
        var (expected, actual) = isText ? (Value.Of(Expected.AsText()!.TrimEnd('\r', '\n')), Value.Of(content.Text.TrimEnd('\r', '\n'))) : (Expected, content.Structure);
        return BodyDifferences.Between(expected, actual, Source, Options, (value, _) => Criterion.Show(value), cancellation);
    }
}
