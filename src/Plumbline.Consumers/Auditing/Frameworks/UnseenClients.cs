namespace Plumbline.Consumers;

/// <summary>
/// The clients of tests that are made where we cannot see: in a fixture, a base class, a global or a package. They are told by being
/// given a path. It is asked last, so that a library that knows the client comes first.
/// </summary>
internal sealed class UnseenClients(Language language) : Library
{
    private const string Prefix = "unseen client";

    private static readonly string[] LookAlikes =
    [
        "cache", "redis", "store", "storage", "map", "route", "path", "mock", "nock", "respx", "responses", "stub", "spec", "openapi", "swagger",
        "schema", "config", "driver", "browser",
    ];

    public override Language Language => language;

    /// <summary>Whether only its use says that it goes to the API under test, so that a path that the contract lacks is no finding.</summary>
    public static bool IsGuess(ApiCall call) => call.Url is [{ Text: null, Name: { } name }, ..] && name.Contains(Prefix, StringComparison.Ordinal);

    /// <summary>A name for the client whose method is called; null where the receiver is known, or the call is no request.</summary>
    public static string? NameOf(Invocation call, Symbolic? url)
    {
        var name = call.Receiver is UnknownValue unknown ? unknown.Name ?? "" : call.Receiver is null && call.FullName?.Length > call.Name.Length ? call.FullName[..^(call.Name.Length + 1)] : null;
        return name is null || url is not TextValue { Pieces: [{ Text: ['/', ..] }, ..] or [{ Text: null }, { Text: ['/', ..] }, ..] }
            || call.Arguments.Any(argument => argument.Value is FunctionValue)
            || (name = name.Split('.', '/')[^1]) is var last && Array.Exists(LookAlikes, word => last.Contains(word, StringComparison.OrdinalIgnoreCase)) && !IsNamedLikeOne(last) ? null
            : IsNamedLikeOne(name) ? "client" : $"{Prefix} {name}".TrimEnd();
    }

    public override Symbolic? Call(Invocation call)
    {
        if (language == Language.Python)
        {
            return NameOf(call, call[call.Name == "request" ? 1 : 0, "url"]) is { } name ? new PythonTestClient(name).Call(call) : null;
        }

        // What nock gives has the methods of a client.
        return call.FullName == "nock" ? new UnknownValue("nock")
            : NameOf(call, call[0] is ObjectValue options ? options["url"] : call[0]) is { } client ? new Supertest.Agent(new UnknownValue(client)).Call(call) : null;
    }

    private static bool IsNamedLikeOne(string name) => name.Equals("client", StringComparison.OrdinalIgnoreCase) || name is "api" or "apiClient" or "api_client";
}
