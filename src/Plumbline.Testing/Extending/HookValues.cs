using System.Globalization;
using System.Text;

namespace Plumbline.Testing;

/// <summary>Cases, requests and responses as a script sees them.</summary>
internal static class HookValues
{
    public static Value Of(TestCase testCase) => Object(
        ("operation", Text(testCase.Operation)),
        ("pathParameters", Map(testCase.PathParameters)),
        ("query", Map(testCase.Query)),
        ("headers", Map(testCase.Headers)),
        ("cookies", Map(testCase.Cookies)),
        ("body", testCase.Body),
        ("bodyJson", testCase.Body.Exists ? Text(testCase.Body.ToString()) : default),
        ("mediaType", Text(testCase.MediaType)),
        ("isValid", Value.Of(testCase.IsValid)),
        ("fault", Text(testCase.Fault)));

    public static Value Of(ApiResponse response) => Object(
        ("status", Number(response.Status)),
        ("headers", Headers(response.Headers)),
        ("text", Text(response.Text)),
        ("elapsed", Number(response.Elapsed.TotalMilliseconds)),
        ("request", Of(response.Request, withBytes: false)));

    public static Value Of(ApiRequest request, bool withBytes) => Object(
        ("method", Text(request.Method)),
        ("path", Text(request.Path)),
        ("query", Text(request.Query)),
        ("headers", Headers(request.Headers)),
        ("body", Text(request.Body is { } body ? Encoding.UTF8.GetString(body.Span) : null)),
        ("base64", withBytes ? Text(request.Body is { } bytes ? Convert.ToBase64String(bytes.Span) : null) : default));

    public static Value Of(AuthNeed need) => Object(("scheme", Text(need.Scheme)), ("scopes", Value.ArrayOf(need.Scopes.Select(Value.Of))));

    public static Credential ToCredential(Value given)
    {
        var seconds = given["lifetime"].AsText();
        var credential = new Credential { Lifetime = seconds is not null ? TimeSpan.FromSeconds(double.Parse(seconds, CultureInfo.InvariantCulture)) : null };
        foreach (var (group, values) in new[] { ("headers", credential.Headers), ("query", credential.Query), ("cookies", credential.Cookies) })
        {
            foreach (var (name, value) in given[group].Members)
            {
                values[name] = value.GetString();
            }
        }

        return credential;
    }

    public static Value Number(double number) => Value.Parse(number.ToString(CultureInfo.InvariantCulture));

    public static byte[]? ToBytes(Value body) =>
        body["text"].AsString() is { } text ? Encoding.UTF8.GetBytes(text) : body["base64"].AsString() is { } base64 ? Convert.FromBase64String(base64) : null;

    /// <summary>Makes a request what a hook left of it; or gives what is wrong with that.</summary>
    public static string? Apply(Value changed, ApiRequest request)
    {
        if (changed["method"].AsString() is not { } method || !MediaType.IsToken(method))
        {
            return "request.method must be a word, such as POST";
        }

        if (changed["path"].AsString() is not ['/', ..] path || (changed["query"].Kind > ValueKind.Null && changed["query"].Kind != ValueKind.String))
        {
            return "request.path must start with a slash, and request.query must be a string";
        }

        if (ApplyHeaders(changed["headers"], request.Headers) is { } fault)
        {
            return fault;
        }

        (request.Method, request.Path, request.Query) = (method.ToUpperInvariant(), path, changed["query"].AsString() ?? "");
        if (changed["body"].Exists)
        {
            request.Body = ToBytes(changed["body"]) is { } bytes ? bytes : default(ReadOnlyMemory<byte>?);
        }

        return null;
    }

    private static string? ApplyHeaders(Value changed, IDictionary<string, string> headers)
    {
        foreach (var name in headers.Keys.Where(name => !changed[name.ToLowerInvariant()].Exists).ToList())
        {
            headers.Remove(name);
        }

        foreach (var (name, value) in changed.Members)
        {
            if (value.Kind == ValueKind.Null)
            {
                headers.Remove(name);
            }
            else if (MediaType.IsToken(name) && value.AsText() is { } text && !text.AsSpan().ContainsAny('\r', '\n'))
            {
                headers[name] = text;
            }
            else
            {
                return $"the header '{name}' needs a valid name and one line of text";
            }
        }

        return null;
    }

    private static Value Text(string? text) => text is null ? Value.Null : Value.Of(text);

    private static Value Object(params IEnumerable<(string Name, Value Value)> members) => Value.ObjectOf(members.Where(member => member.Value.Exists));

    private static Value Map(IReadOnlyDictionary<string, Value> values) => Object(values.Select(pair => (pair.Key, pair.Value)));

    private static Value Headers(IEnumerable<KeyValuePair<string, string>> headers) =>
        Object(headers.GroupBy(header => header.Key.ToLowerInvariant(), header => header.Value).Select(lines => (lines.Key, Text(string.Join(", ", lines)))));
}
