using System.Text.Json;
using System.Text.Json.Nodes;

namespace Plumbline.Diff;

/// <summary>Types that already are JSON, and are written as the JSON that they hold.</summary>
internal static class JsonPlans
{
    private static readonly TypePlan[] Plans =
    [
        new JsonPlan<Value>(value => value, value => value),
        new JsonPlan<JsonElement>(element => element.ValueKind == JsonValueKind.Undefined ? default(Value) : element, value => JsonElement.Parse(value.ToString())),
        new JsonPlan<JsonNode?>(node => node, value => JsonNode.Parse(value.ToString())),
    ];

    public static TypePlan? For(Type type) => Plans.FirstOrDefault(plan => plan.Type.IsAssignableFrom(type));

    private sealed class JsonPlan<T>(Func<T, Value> convert, Func<Value, T> restore) : TypePlan<T>(coversSubtypes: true)
    {
        public override bool ReadsAnyValue => true;

        public override void Write(GraphWriter writer, T value) => writer.Builder.Copy(convert(value) is { Exists: true } json ? json : Value.Null);

        public override object? Read(GraphReader reader, Value value, Original original) => restore(value);
    }
}
