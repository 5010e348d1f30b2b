using System.Globalization;
using System.Runtime.CompilerServices;
using Jint;
using Jint.Native;
using Jint.Native.Json;

namespace Plumbline.Rules;

/// <summary>Copies values into and out of a script, so that it never holds a .NET object.</summary>
internal static class ScriptValues
{
    /// <summary>A number becomes the nearest double, as it does in <c>JSON.parse</c>, unless <paramref name="exact"/> gives something else for it.</summary>
    public static JsValue ToScript(Engine engine, Value value, Func<Value, JsValue?>? exact = null)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return value.Kind switch
        {
            ValueKind.Null => JsValue.Null,
            ValueKind.Boolean => value.GetBoolean(),
            ValueKind.Number => exact?.Invoke(value) ?? double.Parse(value.Utf8, CultureInfo.InvariantCulture),
            ValueKind.String => value.GetString(),
            ValueKind.Array => new JsArray(engine, [.. value.Items.Select(item => ToScript(engine, item, exact))]),
            ValueKind.Object => ToObject(engine, value, exact),
            _ => JsValue.Undefined,
        };
    }

    public static Value FromScript(Engine engine, JsValue value) => FromJson(new JsonSerializer(engine).Serialize(value));

    /// <summary>Reads what <c>JSON.stringify</c> gave, which may be undefined.</summary>
    public static Value FromJson(JsValue json) => json.IsString() ? Value.Parse(json.AsString()) : default;

    private static JsObject ToObject(Engine engine, Value value, Func<Value, JsValue?>? exact)
    {
        var copy = new JsObject(engine);
        foreach (var (name, member) in value.Members)
        {
            // Not an assignment, which would make a member named __proto__ the prototype.
            copy.CreateDataProperty(name, ToScript(engine, member, exact));
        }

        return copy;
    }
}
