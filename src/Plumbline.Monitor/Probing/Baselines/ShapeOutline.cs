using System.Text;
using Plumbline.Drift;
using Plumbline.Schema;

namespace Plumbline.Monitor;

/// <summary>Spells a shape for people, one place a line and without counts, so that two of them differ only where the shape does.</summary>
internal static class ShapeOutline
{
    public static string Of(Profile shape)
    {
        var lines = new StringBuilder();
        Append(lines, new Place(), new Learned([shape], shape.IsXml), isOptional: false);
        return lines.ToString();
    }

    private static void Append(StringBuilder lines, Place place, Learned learned, bool isOptional)
    {
        var types = learned.Kinds.Select(kind => Name(kind, learned)).Concat(learned.Count(ValueKind.Null) > 0 ? ["null"] : []);
        lines.Append(place.Name is "" ? "(body)" : VisibleText.Of(place.Name)).Append(": ").AppendJoin(" or ", types).Append(isOptional ? ", optional\n" : "\n");
        if (learned.Items.Seen > 0)
        {
            Append(lines, place.Items, learned.Items, isOptional: false);
        }

        if (learned.Count(ValueKind.Object) > 0)
        {
            foreach (var (name, field) in learned.Object.Fields)
            {
                Append(lines, place.Field(name), field, !learned.Object.AlwaysHas(name));
            }

            if (learned.Object.IsMap)
            {
                Append(lines, place.Entries, learned.Object.Entries, isOptional: false);
            }
        }
    }

    private static string Name(ValueKind kind, Learned learned) => kind switch
    {
        ValueKind.Boolean => "boolean",
        ValueKind.Number => learned is { Integers: > 0, Decimals: 0 } ? "integer" : "number",
        ValueKind.String when learned.IsEnumeration => $"string ({string.Join(", ", learned.Values.Values.Select(value => JsonText.Quote(value.Text ?? "…")).Order(StringComparer.Ordinal))})",
        ValueKind.String => learned.Count(TextFormat.Text) == 0 && learned.Formats.Count > 0 ? $"string ({string.Join(", ", learned.Formats.Select(format => format.Name()))})" : "string",
        ValueKind.Array => "list",
        _ => "object",
    };
}
