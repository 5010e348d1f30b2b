using System.Globalization;
using System.Text.Json;
using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.Export.Tests;

/// <summary>Reads generated values into the exported types, and writes them out again.</summary>
internal static class RoundTrips
{
    /// <summary>Seeded valid values; none where the schema has none.</summary>
    public static List<Value> ValuesOf(SchemaNode schema, int count)
    {
        try
        {
            return [.. Generator.Generate(schema, GenerationMode.Valid, 1).Take(count).Select(generated => generated.Value)];
        }
        catch (PlumblineException)
        {
            return [];
        }
    }

    /// <summary>Tries each JSON response of the contract. Gives the number of values, and adds those that changed to the faults.</summary>
    public static int Run(ExportedApi api, int count, List<string> faults)
    {
        var (tried, seen) = (0, new HashSet<SchemaNode>());
        foreach (var (operation, described) in api.Contract.Operations.Zip(api.Table))
        {
            foreach (var reply in ExportedApi.Field<object[]>(described, "Replies"))
            {
                if (ExportedApi.Field<object>(reply, "Content") is not { } content || ExportedApi.Field<string>(content, "Syntax") != "json")
                {
                    continue;
                }

                var media = Representation.BestFor(operation.ResponseFor(ExportedApi.Field<string>(reply, "Status")).Content, MediaType.Parse(ExportedApi.Field<string>(content, "MediaType")));
                foreach (var value in seen.Add(media.Schema) ? ValuesOf(media.Schema, count).Where(value => value.Kind != ValueKind.Null) : [])
                {
                    tried++;
                    faults.AddRange(Fault(value, ExportedApi.Field<Type>(reply, "Type"), api.Json) is { } fault ? [$"{api.Input.Name} {operation}: {fault}"] : []);
                }
            }
        }

        return tried;
    }

    /// <summary>The first place where two values differ in more than the spelling of a time or a UUID, or the digits that a double lacks; null where there is none.</summary>
    public static string Difference(Value sent, Value back) => sent == back ? null : (sent.Kind, back.Kind) switch
    {
        (ValueKind.Object, ValueKind.Object) => sent.Members.Concat(back.Members)
            .Select(member => Difference(sent[member.Name], back[member.Name]) is { } inner ? $"/{member.Name}{inner}" : null).FirstOrDefault(inner => inner is not null),
        (ValueKind.Array, ValueKind.Array) when sent.Items.Count() == back.Items.Count() => sent.Items.Zip(back.Items, Difference).FirstOrDefault(inner => inner is not null),
        (ValueKind.String, ValueKind.String) when IsRespelled(sent.GetString(), back.GetString()) => null,
        (ValueKind.Number, ValueKind.Number) when IsAsDouble(sent.ToString(), back.ToString()) => null,
        _ => $": {(sent.Exists ? sent.ToString() : "nothing")} became {(back.Exists ? back.ToString() : "nothing")}",
    };

    public static Value Parse(string json) => Document.Parse(json).Root;

    private static bool IsRespelled(string sent, string back) => (Guid.TryParse(sent, out var id) && id.ToString() == back)
        || (DateTimeOffset.TryParse(sent, CultureInfo.InvariantCulture, out var time) && DateTimeOffset.TryParse(back, CultureInfo.InvariantCulture, out var same) && time.EqualsExact(same));

    private static bool IsAsDouble(string sent, string back) => double.Parse(sent, CultureInfo.InvariantCulture).ToString(CultureInfo.InvariantCulture) == back;

    private static string Fault(Value value, Type type, JsonSerializerOptions options)
    {
        try
        {
            return Difference(value, Parse(JsonSerializer.Serialize(JsonSerializer.Deserialize(value.ToString(), type, options), type, options)));
        }
        catch (JsonException error)
        {
            return $"{error.Message} {value}";
        }
    }
}
