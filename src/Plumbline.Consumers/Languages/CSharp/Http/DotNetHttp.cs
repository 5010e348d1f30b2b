using System.Net;

namespace Plumbline.Consumers;

/// <summary>System.Net.Http: where clients, requests and contents come from, and what a response has.</summary>
internal sealed class DotNetHttp(DotNetSerializers serializers) : Library
{
    /// <summary>The clients that AddHttpClient set up, by name or by the class that gets them.</summary>
    private readonly Dictionary<string, DotNetClient> _registered = [];

    public override Language Language => Language.CSharp;

    // A class may inherit its client, and so never name the type.
    public override IReadOnlyList<string> Words { get; } =
        ["HttpClient", "IHttpClientFactory", "AddHttpClient", "HttpResponseMessage", "HttpRequestMessage", "GetFromJsonAsync", "PostAsJsonAsync", "GetStringAsync", "GetAsync", "PostAsync"];

    public override Symbolic? OfType(Interpreter interpreter, TypeReference type, string? name)
    {
        if (type.Name != "HttpClient")
        {
            return null;
        }

        // Many classes call their clients alike, and each may have its own service.
        var scope = type.Scope;
        while (scope is { Class: null, Parent: { } outer })
        {
            scope = outer;
        }

        var owner = scope.Class?.Syntax.Name ?? scope.Module.File.Name;
        return Injected(interpreter, owner, $"{owner}.{name}");
    }

    public override Symbolic? Call(Invocation call) => call.Constructed is not null ? call.Class is null ? Construct(call) : null : (call.Receiver, call.Name) switch
    {
        (ReplyValue reply, "EnsureSuccessStatusCode") => Ensure(call.Interpreter, reply),
        (BodyValue body, "ReadAsStringAsync" or "ReadAsStreamAsync" or "ReadAsStream" or "ReadAsByteArrayAsync" or "ReadToEnd" or "ReadToEndAsync" or "Trim") => body,
        (EncodedValue encoded, "ReadAsStringAsync") => encoded,
        (_, "GetString" or "GetBytes") when call.FullName?.Contains("Encoding.", StringComparison.Ordinal) == true => call[0],
        (null, "Create") when call.Is("JsonContent.Create") => new EncodedValue(call[0, "inputValue"] ?? new UnknownValue(), naming: serializers.Writing(call, 1, isWeb: true)),
        (null, "Parse") when call.Is("HttpMethod.Parse") => call[0],
        (_, "AddHttpClient") => Register(call),
        (null or UnknownValue, "CreateClient") when IsFactory(call) => Injected(call.Interpreter, call[0]?.Literal ?? "", $"the client {call[0]?.Literal ?? $"of {call.Place.File?.Name}"}"),

        // These names belong to no other class.
        (null or UnknownValue, "GetFromJsonAsync" or "PostAsJsonAsync" or "PutAsJsonAsync" or "PatchAsJsonAsync" or "DeleteFromJsonAsync") when !call.Is($"HttpClientJsonExtensions.{call.Name}") =>
            Injected(call.Interpreter, "", $"{call.Place.File?.Name} {(call.Receiver as UnknownValue)?.Name ?? call.FullName?[..^call.Name.Length]}").Call(call),
        _ => null,
    };

    public override Symbolic? Member(Interpreter interpreter, Symbolic target, string name, Place place) => (target, name) switch
    {
        (ReplyValue reply, "Content") => new BodyValue(reply),
        (ReplyValue reply, "IsSuccessStatusCode") => Interpreter.Succeeded(reply),
        (ReplyValue reply, "StatusCode") => Interpreter.StatusOf(reply),
        (TextValue method, "Method") => method,
        (ExternalValue owner, "Get" or "Post" or "Put" or "Patch" or "Delete" or "Head" or "Options" or "Trace" or "Query") when owner.Is("HttpMethod") => TextValue.Of(name, place),
        (ExternalValue owner, _) when owner.Is("HttpStatusCode") && Enum.TryParse<HttpStatusCode>(name, out var status) => ConstantValue.Of((int)status),
        (ExternalValue owner, ['S', 't', 'a', 't', 'u', 's', _, _, _, ..]) when owner.Is("StatusCodes") && int.TryParse(name.AsSpan(6, 3), out var status) => ConstantValue.Of(status),
        _ => null,
    };

    private Symbolic? Construct(Invocation call) => call.Name switch
    {
        "HttpClient" => new DotNetClient(call.Interpreter, serializers, $"the client at {call.Place}") { IsBare = call.Arguments.Count == 0 },
        "HttpRequestMessage" => new DotNetRequest(call),
        "HttpMethod" => call[0],
        "StringContent" or "ByteArrayContent" or "StreamContent" or "MemoryStream" or "StreamReader" or "StringReader" or "JsonTextReader" =>
            (call[0] ?? call["content"]) is { } content && content.Options.Any(option => option is TextValue or EncodedValue or BodyValue or DotNetTextBuilder) ? content : null,
        "FormUrlEncodedContent" => new EncodedValue(call[0] ?? new UnknownValue(), isForm: true),
        "MultipartFormDataContent" => new DotNetPairs(call.Interpreter, isMultipart: true, isOpen: call.Initializer is { IsOpen: true }),
        _ => null,
    };

    private static ReplyValue Ensure(Interpreter interpreter, ReplyValue reply)
    {
        interpreter.Assume(Interpreter.Succeeded(reply));
        return reply;
    }

    private static bool IsFactory(Invocation call) =>
        $"{call.Receiver?.Type?.Name} {(call.Receiver as UnknownValue)?.Name} {call.FullName}".Contains("factory", StringComparison.OrdinalIgnoreCase);

    private DotNetClient Injected(Interpreter interpreter, string key, string name) => new(interpreter, serializers, name) { Registration = () => _registered.GetValueOrDefault(key) };

    private UnknownValue Register(Invocation call)
    {
        if ((call[0]?.Literal ?? (call.TypeArguments is [.., var owner] ? owner.Name : null)) is { } key && call.Arguments is [.., { Value: FunctionValue configure }])
        {
            var client = _registered[key] = new DotNetClient(call.Interpreter, serializers, key);
            call.Interpreter.Apply(configure, configure.Syntax.Parameters.Length == 2 ? [new UnknownValue(), client] : [client]);
        }

        return new UnknownValue();
    }
}
