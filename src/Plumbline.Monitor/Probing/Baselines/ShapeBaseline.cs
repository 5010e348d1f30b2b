using System.Collections.Immutable;
using Plumbline.Schema;

namespace Plumbline.Monitor;

/// <summary>A check's baseline for drift: one learned shape for each status. Nobody may change a profile in it.</summary>
internal sealed class ShapeBaseline(ImmutableSortedDictionary<string, Profile> shapes)
{
    public const string Key = "shapes";

    public static ShapeBaseline Empty { get; } = new(ImmutableSortedDictionary.Create<string, Profile>(StringComparer.Ordinal));

    public Profile? this[string status] => shapes.GetValueOrDefault(status);

    /// <exception cref="PlumblineException">The text is corrupt, or is in a newer format.</exception>
    public static ShapeBaseline Parse(string text) =>
        BaselineText.Read(text, Key).Members.Aggregate(Empty, (baseline, shape) => baseline.With(shape.Name, ProfileReader.Read(shape.Value)));

    public ShapeBaseline With(string status, Profile? shape) => new(shape is null ? shapes.Remove(status) : shapes.SetItem(status, shape));

    public override string ToString() =>
        BaselineText.Write(Key, $"{{{string.Join(",\n", shapes.Select(shape => $"{JsonText.Quote(shape.Key)}:{ProfileWriter.Write(shape.Value, 0)}"))}}}");
}
