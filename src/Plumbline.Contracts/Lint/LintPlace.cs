using System.Globalization;

namespace Plumbline.Contracts;

/// <summary>Where a finding is. It is worked out only for findings, so that walks and rules carry no paths.</summary>
/// <param name="Value">The value; for a key, its member's value.</param>
/// <param name="File">The file's path from the contract's first file, which is itself empty.</param>
/// <param name="Pointer">The place in that file.</param>
/// <param name="Location">What is shown.</param>
/// <param name="Operation">The OpenAPI operation that it is written in, if any.</param>
internal readonly record struct LintPlace(Value Value, string File, string Pointer, SourceLocation Location, string? Operation)
{
    public static LintPlace Of(Value at, Document first)
    {
        var (document, steps) = (at.Document, new List<string>());
        var (value, key) = (document.Root, default(Value));
        while (value.Count > 0 && value.Index < at.Index)
        {
            var (position, child) = document.ChildHolding(value.Index, at.Index);
            key = value.Kind == ValueKind.Object ? new Value(document, child) : default;
            steps.Add(key.Exists ? key.GetString() : position.ToString(CultureInfo.InvariantCulture));
            value = new Value(document, key.Exists ? child + 1 : child);
        }

        // A YAML block starts on the line after its key, where it would seem to blame its first member.
        var shown = key.Exists && at.Kind is ValueKind.Object or ValueKind.Array or ValueKind.Null ? key : at;
        return new LintPlace(value, FileOf(document, first), JsonPointer.From(steps), shown.Location, document == first ? OperationAt(steps) : null);
    }

    private static string FileOf(Document document, Document first) =>
        document == first ? ""
        : (first.Source.Address, document.Source.Address) is ({ } from, { } to) ? from.MakeRelativeUri(to).ToString()
        : document.Name;

    private static string? OperationAt(List<string> steps) => steps switch
    {
        ["paths" or "webhooks", var path, "additionalOperations", var method, ..] => $"{method} {path}",
        ["paths" or "webhooks", var path, var method, ..] when PathReader.IsMethod(method) => $"{method.ToUpperInvariant()} {path}",
        _ => null,
    };
}
