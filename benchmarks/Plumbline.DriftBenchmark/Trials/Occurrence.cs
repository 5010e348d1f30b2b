using System.Text.Json;
using System.Text.Json.Nodes;

namespace Plumbline.DriftBenchmark;

/// <summary>One member of one object in a payload.</summary>
/// <param name="Line">The payload's index in its corpus.</param>
/// <param name="Owner">The object.</param>
/// <param name="Name">The member's name.</param>
/// <param name="Pointer">Where the member is in the payload.</param>
internal sealed record Occurrence(int Line, JsonObject Owner, string Name, string Pointer)
{
    /// <summary>With <see cref="JsonValueKind.True"/> for both booleans.</summary>
    public JsonValueKind Kind { get; } = (Owner[Name]?.GetValueKind() ?? JsonValueKind.Null) is var kind and not JsonValueKind.False ? kind : JsonValueKind.True;

    /// <summary>The whole payload with this member replaced, or removed for null. The corpus is left as it was.</summary>
    public Value PayloadWith(JsonNode? replacement)
    {
        var (position, original) = (Owner.IndexOf(Name), Owner[Name]);
        Owner.RemoveAt(position);
        if (replacement is not null)
        {
            Owner.Insert(position, Name, replacement);
        }

        Value payload = Owner.Root;
        Owner.Remove(Name);
        Owner.Insert(position, Name, original);
        return payload;
    }
}
