using Plumbline.Schema;

namespace Plumbline.Consumers;

/// <summary>Reading and writing declared types with System.Text.Json and Newtonsoft.Json.</summary>
internal sealed class DotNetSerializers : Library
{
    private const string TextJson = "System.Text.Json";

    private static readonly Serializer Unseen = new(TextJson, NameMatching.Loose);

    public override Language Language => Language.CSharp;

    /// <summary>Whether any of the consumer's C# has a word.</summary>
    public bool IsMentioned(Interpreter interpreter, string word) => interpreter.Sources.Mention(Language, word);

    public override Symbolic? Call(Invocation call) => (call.Receiver, call.Name) switch
    {
        _ when call.Class is not null => null,
        (null, "JsonSerializerOptions") => call[0] is DotNetJsonOptions or null or ExternalValue ? new DotNetJsonOptions(call[0]) : null,
        (BodyValue body, "ReadFromJsonAsync" or "ReadFromJsonAsAsyncEnumerable") => Read(call, body, 0, isWeb: true),
        (PayloadValue payload, "Deserialize") => Read(call, payload, 0, isWeb: false),
        (BodyValue or PayloadValue, "ReadAsAsync" or "ToObject") => Parse(call, call.Receiver, Newtonsoft(call.Interpreter), TypeIn(call)),
        (_, "DeserializeObject") => Parse(call, call[0], Newtonsoft(call.Interpreter), TypeIn(call)),
        (_, "SerializeObject") => new EncodedValue(call[0] ?? new UnknownValue(), naming: Newtonsoft(call.Interpreter)),
        (null, "FromObject") when call.Is("JObject.FromObject") && call[0] is ObjectValue { Class: null } anonymous => anonymous,
        (null, "Deserialize" or "DeserializeAsync" or "DeserializeAsyncEnumerable") when call.Is($"JsonSerializer.{call.Name}") => Read(call, call[0], 1, isWeb: false),
        (null, "Serialize" or "SerializeToUtf8Bytes") when call.Is($"JsonSerializer.{call.Name}") => new EncodedValue(call[0, "value"] ?? new UnknownValue(), naming: Writing(call, 1, isWeb: false)),
        (UnknownValue, "Deserialize") when call[0] is BodyValue body => Parse(call, body, Newtonsoft(call.Interpreter) with { Matching = NameMatching.Loose }, TypeIn(call)),
        _ => null,
    };

    public override Symbolic? Member(Interpreter interpreter, Symbolic target, string name, Place place) =>
        target is ExternalValue owner && owner.Is("JsonSerializerOptions") && name is "Web" or "Default" ? new DotNetJsonOptions(new ExternalValue(name)) : null;

    /// <summary>Reads by System.Text.Json, whose options are among the arguments from a position on.</summary>
    public Symbolic Read(Invocation call, Symbolic? source, int from, bool isWeb)
    {
        var type = TypeIn(call) ?? call.Arguments.Skip(from).Select(argument => GeneratedType(call.Interpreter, argument.Value)).FirstOrDefault(found => found is not null);
        if (type is not null && call.Name.EndsWith("AsyncEnumerable", StringComparison.Ordinal))
        {
            type = new TypeReference(new TypeSyntax("Array", type.Syntax) { Start = type.Syntax.Start, End = type.Syntax.End }, type.Scope);
        }

        return Parse(call, source, Configured(call, from, isWeb), type);
    }

    /// <summary>Names that no policy changes are compared in any case, as servers mostly do.</summary>
    public Serializer Writing(Invocation call, int from, bool isWeb) => Configured(call, from, isWeb) is var naming && naming.Matching == NameMatching.Loose ? naming
        : naming with { Matching = naming.Rename is null ? NameMatching.IgnoreCase : NameMatching.Exact };

    private Serializer Configured(Invocation call, int from, bool isWeb)
    {
        var given = call.Arguments.Skip(from).Where(argument => argument.Name?.Text is not ("cancellationToken" or "mediaType")).Select(argument => ChoiceValue.WithoutNull(argument.Value))
            .FirstOrDefault(value => value is DotNetJsonOptions || !(value is ConstantValue or TypeValue || IsToken(value)));
        var serializer = given is null ? new DotNetJsonOptions(isWeb ? new ExternalValue("Web") : null).Serializer : (given as DotNetJsonOptions)?.Serializer ?? Unseen;

        // A converter among the options may read any JSON as any type.
        return given is not null && IsMentioned(call.Interpreter, "JsonConverter<") ? serializer with { Accepts = _ => Kinds.All } : serializer;
    }

    private static bool IsToken(Symbolic value) => value.Options.All(option => option.Type?.Name == "CancellationToken"
        || ((option as UnknownValue)?.Name ?? (option as ExternalValue)?.Name) is { } name && (name.Contains("Token", StringComparison.OrdinalIgnoreCase) || name.EndsWith("Aborted", StringComparison.Ordinal)));

    // It converts between scalars, and a naming strategy may be set anywhere: in default settings, or on a class.
    private Serializer Newtonsoft(Interpreter interpreter) => new("Newtonsoft.Json", IsMentioned(interpreter, "NamingStrategy") || IsMentioned(interpreter, "DefaultContractResolver") ? NameMatching.Loose : NameMatching.IgnoreCase)
    {
        Accepts = DotNetJsonTrees.Dynamic.Accepts,
        ReadsNumericText = true,
    };

    private static TypeReference? TypeIn(Invocation call) => call.TypeArguments is [var only] ? only : call.Arguments.Select(argument => (argument.Value as TypeValue)?.Meant).FirstOrDefault(type => type is not null);

    private static Symbolic Parse(Invocation call, Symbolic? source, Serializer serializer, TypeReference? type) =>
        DotNetJsonTrees.HoldsText(source) ? new UnknownValue(null, type)
        : call.Interpreter.Parse(source, serializer.Name != TextJson && (type?.Item ?? type)?.Name is null or "dynamic" or "JObject" or "JArray" or "JToken" or "ExpandoObject" ? DotNetJsonTrees.Dynamic : serializer, type);

    /// <summary>The type that <c>Context.Default.ListOrder</c> stands for, among those that a generated context lists.</summary>
    private static TypeReference? GeneratedType(Interpreter interpreter, Symbolic info) => info is not UnknownValue { Name: { } name } || !name.StartsWith("Default.", StringComparison.Ordinal) ? null
        : interpreter.Classes.SelectMany(context => context.Syntax.Decorators.Where(attribute => attribute is { Callee: NameSyntax { Name: "JsonSerializable" }, Arguments: [TypeSyntax, ..] })
            .Select(attribute => new TypeReference((TypeSyntax)attribute.Arguments[0], context.Scope))).FirstOrDefault(type => $"Default.{PropertyFor(type.Syntax)}" == name);

    private static string PropertyFor(TypeSyntax type) => type.Name == "Array" ? $"{PropertyFor(type.Arguments[0])}Array" : type.Name.Split('.')[^1] + string.Concat(type.Arguments.Select(PropertyFor));
}
