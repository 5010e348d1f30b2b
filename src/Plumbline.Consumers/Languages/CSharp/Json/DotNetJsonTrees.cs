using Plumbline.Schema;

namespace Plumbline.Consumers;

/// <summary>JSON without declared types: JsonElement, JsonNode, Newtonsoft's JToken and dynamic, and dictionaries.</summary>
internal sealed class DotNetJsonTrees : Library
{
    /// <summary>The parser makes <c>a with { X = b }</c> a call of this.</summary>
    public const string With = "(with)";

    private const Kinds Scalars = Kinds.Boolean | Kinds.Number | Kinds.String;

    private static readonly Serializer Tree = new("JsonNode");

    /// <summary>Marks a string that was taken out of a tree.</summary>
    private static readonly Serializer Text = new("string");

    /// <summary>A JToken, whose fields can be read as members, and which converts any scalar to a string.</summary>
    public static Serializer Dynamic { get; } = new("JToken") { Accepts = type => type.Kinds == Kinds.String ? Scalars : type.Kinds, ReadsNumericText = true };

    public override Language Language => Language.CSharp;

    /// <summary>True for a string of a payload. JSON inside it is no part of the contract.</summary>
    public static bool HoldsText(Symbolic? value) => value is PayloadValue payload && (payload.Serializer == Text || payload.Type?.Kinds == Kinds.String);

    public override Symbolic? Call(Invocation call) => call switch
    {
        { Class: not null } => null,
        { FullName: With, Arguments: [var original, var changes] } => Copy(call.Interpreter, original.Value, changes.Value),
        { Receiver: PayloadValue payload } => Method(payload, call),
        { Receiver: ObjectValue { Class: null } or ListValue, Name: "ToJsonString" } or { Receiver: ObjectValue { Class: null }, Name: "ToString" } => new EncodedValue(call.Receiver),
        { Constructed: not null } => Construct(call),
        { Name: "Parse" or "ParseAsync" or "Load" or "LoadAsync" or "ReadFrom", FullName: { } name } when !HoldsText(call[0]) => name.Split('.') switch
        {
            [.., "JsonDocument" or "JsonElement" or "JsonNode" or "JsonObject" or "JsonArray", _] => call.Interpreter.Parse(call[0], IgnoresCase(call) ? Tree with { IgnoresCaseOfKeys = true } : Tree),
            [.., "JToken", _] => call.Interpreter.Parse(call[0], Dynamic),
            [.., "JObject" or "JArray", _] => Expect(call, call.Interpreter.Parse(call[0], Dynamic), call.Is($"JArray.{call.Name}") ? Kinds.Array : Kinds.Object, $"is read by {name}"),
            _ => null,
        },
        _ => null,
    };

    public override Symbolic? Member(Interpreter interpreter, Symbolic target, string name, Place place) => target is not PayloadValue payload ? null : name switch
    {
        "RootElement" or "Root" when payload.Path.Parent is null => payload,
        "ValueKind" => new ClaimValue(ClaimValue.TypeOf, payload) { Place = place },
        "Type" when payload.Serializer == Dynamic => new ClaimValue(ClaimValue.TypeOf, payload) { Place = place },
        "First" or "Last" => interpreter.ItemOf(payload, place),
        "Count" or "Length" or "Value" or "Values" or "Key" or "Keys" or "Name" or "HasValue" or "HasValues" or "Result" or "Path" or "Parent" or "Next" or "Previous" => null,
        _ when payload.Serializer == Dynamic && payload.Type?.Name is null or "dynamic" => interpreter.Field(payload, new FieldName(name, place, NameForm.Member), Need.Expected),
        _ => null,
    };

    public override Symbolic? Index(Interpreter interpreter, Symbolic target, Symbolic key, Place place) => target switch
    {
        PayloadValue text when HoldsText(text) => new UnknownValue(),
        PayloadValue { Type.MapValue: not null } map when Interpreter.NameOf(key) is { } name => interpreter.Field(map, NameAt(name, place), Need.Required),
        PayloadValue list when key is not ConstantValue && key.Options.Any(option => (SentValues.KindsOf(option) & ~Kinds.Number) == 0) => interpreter.ItemOf(list, place, "is indexed by position"),
        _ => null,
    };

    private static bool IgnoresCase(Invocation call) => call.Arguments.Count > 1 && call.Interpreter.Sources.Mention(Language.CSharp, "JsonNodeOptions", "PropertyNameCaseInsensitive = true");

    private static Symbolic? Method(PayloadValue payload, Invocation call)
    {
        var (interpreter, how) = (call.Interpreter, $"is read by {call.Name}()");
        switch (call.Name)
        {
            case "GetProperty":
                return Field(payload, call, Need.Required);
            case "GetValueOrDefault" when payload.Type?.MapValue is not null:
                return Field(payload, call, Need.Optional);
            case "TryGetProperty" or "TryGetPropertyValue" or "ContainsKey":
            case "TryGetValue" when call.Arguments.Count > 1:
                var found = Field(payload, call, Need.Optional);
                interpreter.Fill(call.Arguments.Count > 1 ? call.Arguments[^1].Value : null, found);
                return call[0] is { Literal: not null } key ? new ClaimValue("in", key, payload) { Place = call.Place } : new UnknownValue();
            case "Add" or "TryAdd" when call.Arguments is [var added, var value]:
                interpreter.SetMember(payload, Interpreter.NameOf(added.Value), value.Value);
                return new UnknownValue();
            case "Merge" when call[0] is { } more:
                interpreter.Extend(payload, more);
                return new UnknownValue();
            case "SelectToken":
                return Select(payload, call);
            case "GetValue" or "Value" when call.Arguments.Count > 0:
                return interpreter.Declare(Field(payload, call, Need.Expected), call.TypeArguments is [var wanted] ? wanted : null, isCast: true);
            case "GetValue" or "Value" when call.TypeArguments is [var type]:
                Expect(call, payload, payload.Serializer.Accepts?.Invoke(type) ?? type.Kinds, $"is read as {type.Name}");
                return payload.With(serializer: type.Kinds == Kinds.String ? Text : Tree);
            case "GetString":
                interpreter.Use(payload, Kinds.String, how, call.NamePlace, failsOnNull: false);
                return payload.With(serializer: Text);
            case "GetDateTime" or "GetDateTimeOffset" or "GetGuid" or "GetBytesFromBase64":
                return Expect(call, payload, Kinds.String, how);
            case "GetInt16" or "GetInt32" or "GetInt64" or "GetUInt16" or "GetUInt32" or "GetUInt64" or "GetByte":
                return Expect(call, payload, Kinds.Integer, how);
            case "GetDouble" or "GetDecimal" or "GetSingle":
                return Expect(call, payload, Kinds.Number, how);
            case "GetBoolean":
                return Expect(call, payload, Kinds.Boolean, how);
            case "EnumerateArray" or "AsArray":
                return Expect(call, payload, Kinds.Array, how);
            case "GetArrayLength":
                Expect(call, payload, Kinds.Array, how);
                return UnknownValue.Of(Kinds.Integer);
            case "AsObject":
                return Expect(call, payload, Kinds.Object, how);
            case "EnumerateObject" or "Properties":
                Expect(call, payload, Kinds.Object, how);
                return new UnknownValue();
            case "GetValueKind":
                return new ClaimValue(ClaimValue.TypeOf, payload) { Place = call.Place };
            case "GetRawText" or "ToJsonString":
                return new EncodedValue(payload);
            case "ToString":
                // Of a tree's nodes, only JsonElement is never null, and it is the one that GetProperty gives.
                return Expect(call, payload, Kinds.All, "has ToString() called on it", failsOnNull: HoldsText(payload) || payload is { Type: null, Read.Need: Need.Expected });
            case "Clone" or "DeepClone" or "AsValue" or "Children":
                return payload;
            default:
                return null;
        }
    }

    /// <summary>A copy has its original's type, and so its names on the wire. It stands for the original.</summary>
    private static Symbolic Copy(Interpreter interpreter, Symbolic original, Symbolic changes)
    {
        foreach (var payload in original.Options.OfType<PayloadValue>())
        {
            interpreter.Extend(payload, changes);
        }

        return original;
    }

    private static Symbolic Expect(Invocation call, Symbolic value, Kinds kinds, string how, bool failsOnNull = true)
    {
        call.Interpreter.Use(value, kinds, how, call.NamePlace, failsOnNull && !call.IsOptional);
        if (call.IsOptional && value is PayloadValue { Read.Name.Declaration: null })
        {
            Interpreter.Lower(value, Need.Optional);
        }

        return value;
    }

    private static Symbolic Field(PayloadValue payload, Invocation call, Need need) =>
        Interpreter.NameOf(call[0]) is { } name ? call.Interpreter.Field(payload, NameAt(name, call.NamePlace), call.IsOptional ? Need.Optional : need, call.IsOptional) : new UnknownValue();

    // A name that was put together has no place of its own.
    private static FieldName NameAt(FieldName name, Place use) => name.Place.Exists ? name : name with { Place = use };

    /// <summary>Follows a path of plain names and positions.</summary>
    private static Symbolic Select(Symbolic value, Invocation call)
    {
        if (call[0] is not TextValue { Pieces: [{ Text: { } path } piece] } || path.AsSpan().ContainsAny("*'(:,") || path.Contains("..", StringComparison.Ordinal))
        {
            return new UnknownValue();
        }

        foreach (var range in path.AsSpan().SplitAny(".[]"))
        {
            var (start, length) = range.GetOffsetAndLength(path.Length);
            value = value is not PayloadValue owner || path[range] is "" or "$" ? value
                : char.IsAsciiDigit(path[start]) ? call.Interpreter.ItemOf(owner.With(isSafe: true), call.NamePlace)
                : call.Interpreter.Field(owner.With(isSafe: true), new FieldName(path[range], piece.Slice(start, length).Written, NameForm.Quoted), Need.Expected);
        }

        return value;
    }

    private static Symbolic? Construct(Invocation call)
    {
        if (call is not { Name: "JsonObject" or "JObject" or "ExpandoObject", Initializer: { } fields })
        {
            return call is { Name: "JProperty", Arguments: [var key, var value] } ? new ListValue(key.Value, value.Value) : null;
        }

        foreach (var argument in call.Arguments)
        {
            var pair = argument.Value as ListValue;
            call.Interpreter.SetField(fields, pair is { Items.Count: 2 } ? Interpreter.NameOf(pair.Items[0]) : null, pair?.Items.LastOrDefault() ?? argument.Value);
        }

        return fields;
    }
}
