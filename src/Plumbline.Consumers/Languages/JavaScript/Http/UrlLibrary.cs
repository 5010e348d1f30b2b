namespace Plumbline.Consumers;

/// <summary>What builds URLs, queries, forms and headers.</summary>
internal sealed class UrlLibrary : ScriptLibrary
{
    public override Symbolic? Call(Invocation call) => Called(call) switch
    {
        "URL" or "url.URL" when call[0] is { } url => new UrlValue(call.Interpreter, call[1] is { } root ? Texts.Resolve(root is UrlValue known ? known.Path(call.Interpreter) : root, url) : url),
        "URLSearchParams" or "url.URLSearchParams" or "FormData" or "form-data" or "Headers" or "node-fetch.Headers" => new ParametersValue(call.Interpreter, Settings.At(call, 0).Value),
        "@angular/common/http.HttpParams" => new ParametersValue(call.Interpreter, Settings.At(call, 0)["fromObject"] ?? Settings.At(call, 0)["fromString"]),
        "querystring.stringify" or "querystring.encode" or "query-string.stringify" or "qs.stringify" when call[0] is { } fields =>
            Settings.At(call, 1).Given("addQueryPrefix") is null ? new EncodedValue(fields, isForm: true) : TextValue.Concat(TextValue.Of("?"), new EncodedValue(fields, isForm: true)),
        "encodeURIComponent" or "querystring.escape" => Texts.Escaped(call[0]),
        "encodeURI" => call[0],
        "url-join" or "path.join" or "path.posix.join" when call is { IsOpen: false, Arguments.Count: > 0 } => call.Arguments.Select(argument => argument.Value).Aggregate(Texts.JoinPath),
        _ => null,
    };
}
