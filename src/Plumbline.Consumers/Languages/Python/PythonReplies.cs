using System.Globalization;
using System.Net;

namespace Plumbline.Consumers;

/// <summary>The responses of requests, httpx and aiohttp, the names of statuses, and the json module.</summary>
internal sealed class PythonReplies : Library
{
    public override Language Language => Language.Python;

    public override Symbolic? Call(Invocation call) => (call.Receiver, call.Name) switch
    {
        (_, "json" or "loads" or "load") when (call["object_hook"] ?? call["object_pairs_hook"] ?? call["cls"]) is not null => new UnknownValue(),
        (ReplyValue reply, "json") => call.Interpreter.Parse(reply),
        (ReplyValue reply, "text" or "read" or "aread") => new BodyValue(reply),
        (ReplyValue reply, "raise_for_status") => Knowing(call.Interpreter, reply, succeeded: true),
        (BodyValue body, "decode" or "strip" or "read") => body,
        (null, "loads" or "load") when IsJson(call) => call.Interpreter.Parse(call[0]),
        (null, "dumps") when IsJson(call) => new EncodedValue(call[0, "obj"] ?? new UnknownValue()),
        _ => null,
    };

    public override Symbolic? Member(Interpreter interpreter, Symbolic target, string name, Place place) => (target, name) switch
    {
        (ReplyValue reply, "status_code" or "status") => Interpreter.StatusOf(reply),
        (ReplyValue reply, "ok" or "is_success") => Interpreter.Succeeded(reply),
        (ReplyValue reply, "is_error") => new ClaimValue("!", Interpreter.Succeeded(reply)),
        (ReplyValue reply, "is_client_error" or "is_server_error") => new ClaimValue("&&", new ClaimValue("!", Interpreter.Succeeded(reply)), new UnknownValue()),
        (ReplyValue reply, "text" or "content" or "raw") => new BodyValue(reply),
        (ExternalValue owner, _) => StatusNamed(owner.Name, name),
        _ => null,
    };

    public override Symbolic? Index(Interpreter interpreter, Symbolic target, Symbolic key, Place place) =>
        target is ExternalValue owner && key.Literal is { } name ? StatusNamed(owner.Name, name) : null;

    public override Symbolic? Truth(ReplyValue reply) => reply.Call.Library == PythonClient.Requests ? Interpreter.Succeeded(reply) : null;

    public override Symbolic? Caught(Interpreter interpreter, IReadOnlyList<ReplyValue> sent) => sent is [var only] ? new StatusError(only) : null;

    private static bool IsJson(Invocation call) => call.FullName?.EndsWith($"json.{call.Name}", StringComparison.Ordinal) == true;

    private static ReplyValue Knowing(Interpreter interpreter, ReplyValue reply, bool succeeded)
    {
        interpreter.Assume(Interpreter.Succeeded(reply), succeeded);
        return reply;
    }

    private static ConstantValue? StatusNamed(string owner, string name) =>
        name.Split('_') is ["HTTP", var digits, ..] && int.TryParse(digits, CultureInfo.InvariantCulture, out var number) ? ConstantValue.Of(number)
        : owner is "http.HTTPStatus" or "http.client" or "requests.codes" or "requests.status_codes.codes" or "httpx.codes"
            && Enum.TryParse<HttpStatusCode>(name.Replace("_", "", StringComparison.Ordinal), ignoreCase: true, out var status) ? ConstantValue.Of((int)status)
        : null;

    /// <summary>What <c>raise_for_status</c> raises.</summary>
    private sealed class StatusError(ReplyValue reply) : LibraryValue
    {
        public override Symbolic? Member(Interpreter interpreter, string name, Place place) => name == "response" ? Knowing(interpreter, reply, succeeded: false) : null;
    }
}
