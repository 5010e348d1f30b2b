using System.Text.Json;

namespace Plumbline.Consumers;

/// <summary>What reads and writes JSON: Jackson, Gson and org.json.</summary>
internal sealed class JavaMappers : Library
{
    public override Language Language => Language.Java;

    public override Symbolic? Call(Invocation call) => (call.Constructed, call.Receiver, call.Name) switch
    {
        (not null, _, "ObjectMapper" or "JsonMapper" or "Gson" or "GsonBuilder") => new Mapper(Serializer.Plain),
        (not null, _, "TypeReference" or "TypeToken") => call.TypeArguments is [var meant] ? new TypeValue(meant) : null,
        (not null, _, "JsonObject" or "JSONObject" or "JsonArray" or "JSONArray") => call[0] switch
        {
            null => call.Name.EndsWith('t') ? call.Interpreter.NewObject() : new ListValue(),
            ObjectValue { Class: null } or ListValue => call[0],
            var source => call.Interpreter.Parse(source),
        },
        (null, null, "builder") when call.Is("JsonMapper.builder") => new Mapper(Serializer.Plain),
        (null, null, "parseString" or "parseReader") or (null, UnknownValue { Type.Name: "JsonParser" }, "parse") => call.Interpreter.Parse(call[0]),
        (null, null, "objectNode") => call.Interpreter.NewObject(),
        (null, null, "getParameterized" or "get") when call.Is($"TypeToken.{call.Name}") => Parameterized(call),
        (null, TypeValue type, "getType") => type,

        // A mapper from elsewhere may have any naming policy.
        (null, null or UnknownValue, "readTree" or "readValue" or "fromJson" or "writeValueAsString" or "writeValueAsBytes" or "toJson" or "createObjectNode") when call.Name != "toJson" || call[0] is not null =>
            new Mapper(Serializer.Plain with { Matching = NameMatching.Loose }).Call(call),
        _ => null,
    };

    public override Symbolic? OfType(Interpreter interpreter, TypeReference type, string? name) =>
        type.Name is "ObjectMapper" or "JsonMapper" or "Gson" ? new Mapper(Serializer.Plain with { Matching = NameMatching.Loose }) : null;

    /// <summary>The policy that a constant or class of Jackson or Gson names. Null for one that is not known.</summary>
    public static Func<string, string>? Naming(string policy) => policy[(policy.LastIndexOf('.') + 1)..] switch
    {
        "SNAKE_CASE" or "SnakeCaseStrategy" or "LOWER_CASE_WITH_UNDERSCORES" => name => Separated(name, '_'),
        "KEBAB_CASE" or "KebabCaseStrategy" or "LOWER_CASE_WITH_DASHES" => name => Separated(name, '-'),
        "LOWER_CAMEL_CASE" or "LowerCamelCaseStrategy" or "IDENTITY" => name => name,
        "UPPER_CAMEL_CASE" or "UpperCamelCaseStrategy" => name => char.ToUpperInvariant(name[0]) + name[1..],
        _ => null,
    };

    private static string Separated(string name, char separator) => JsonNamingPolicy.SnakeCaseLower.ConvertName(name).Replace('_', separator);

    /// <summary>A type that is put together from a generic class and its arguments.</summary>
    private static TypeValue? Parameterized(Invocation call)
    {
        if (call[0] is not TypeValue { Meant: var generic } || call.Arguments.Any(argument => argument.Value is not TypeValue))
        {
            return null;
        }

        string[] names = [.. Enumerable.Range(1, call.Arguments.Count - 1).Select(position => $"#{position}")];
        var scope = TypeReference.Bind(generic.Scope, names, [.. call.Arguments.Skip(1).Select(argument => ((TypeValue)argument.Value).Meant)]);
        var (start, end) = (generic.Syntax.Start, generic.Syntax.End);
        return names is [] ? new TypeValue(generic)
            : new TypeValue(new TypeReference(new TypeSyntax(generic.Syntax.Name, [.. names.Select(name => new TypeSyntax(name) { Start = start, End = end })]) { Start = start, End = end }, scope));
    }

    /// <summary>A mapper, or its builder, reader, writer or factory of types.</summary>
    private sealed class Mapper(Serializer serializer, TypeReference? target = null) : LibraryValue
    {
        private Serializer _serializer = serializer;

        public override Symbolic? Call(Invocation call)
        {
            var (interpreter, setting) = (call.Interpreter, (call[0] as ExternalValue)?.Name ?? "");
            switch (call.Name)
            {
                case "readTree":
                    return interpreter.Parse(call[0]);
                case "readValue" or "fromJson" or "treeToValue" or "convertValue":
                    return interpreter.Parse(call[0], _serializer with { ReadsNumericText = true }, (call[1] as TypeValue)?.Meant ?? target);
                case "writeValueAsString" or "writeValueAsBytes" or "toJson":
                    return new EncodedValue(call[0] ?? new UnknownValue(), naming: _serializer);
                case "valueToTree" or "toJsonTree":
                    return call[0] is ObjectValue { Class: null } or ListValue ? call[0] : new UnknownValue();
                case "createObjectNode" or "createArrayNode":
                    return call.Name == "createArrayNode" ? new ListValue() : interpreter.NewObject();
                case "readerFor" or "forType":
                    return new Mapper(_serializer, (call[0] as TypeValue)?.Meant);
                case "constructCollectionType" or "constructParametricType" or "constructType":
                    return Parameterized(call);
                case "setPropertyNamingStrategy" or "propertyNamingStrategy" or "setFieldNamingPolicy" or "setFieldNamingStrategy":
                    _serializer = Naming(setting) is { } rename ? Serializer.Plain with { Rename = rename } : _serializer with { Matching = NameMatching.Loose };
                    return this;
                case "configure" or "enable" when setting.EndsWith("CASE_INSENSITIVE_PROPERTIES", StringComparison.Ordinal):
                    _serializer = _serializer with { Matching = NameMatching.IgnoreCase };
                    return this;
                default:
                    return call.Name.StartsWith("read", StringComparison.Ordinal) && call.Name != "reader" ? null : this;
            }
        }
    }
}
