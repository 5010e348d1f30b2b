using System.Text;
using Plumbline.Contracts;

namespace Plumbline.Testing;

/// <summary>Turns the values of a case into its request, through the one wire layer, in every phase.</summary>
internal sealed class RequestWriter
{
    private readonly OperationPlan _plan;
    private readonly string _template;
    private readonly string _fixedQuery;
    private readonly int _literalSegments;

    public RequestWriter(OperationPlan plan)
    {
        (_plan, (_template, _fixedQuery)) = (plan, TargetOf(plan.Operation));
        _literalSegments = LiteralSegmentsOf(plan.Operation);
    }

    /// <summary>An operation's path, escaped but for its variables, and the query that is part of it.</summary>
    public static (string Path, string Query) TargetOf(Operation operation)
    {
        // To give one path several operations, contracts add a query or a fragment to it.
        var path = operation.Path.Split('#')[0].Split('?', 2);
        return (EscapeLiterals(path[0].StartsWith('/') ? path[0] : "/" + path[0]),
            path.Length == 1 ? "" : string.Join('&', path[1].Split('&').Where(field => !field.Contains('{')).Select(EscapeLiterals)));
    }

    /// <summary>Gives the case its request and, if asked, its flaw. False when a value cannot be written, or would be read as something else.</summary>
    public bool TryWrite(TestCase testCase, bool judges)
    {
        var (draft, operation) = (testCase.Draft, _plan.Operation);
        var request = new ApiRequest(draft.Probe is { Kind: ProbeKind.Method } probe ? probe.Text : operation.Method, _template) { Query = _fixedQuery };
        var judge = judges ? new RequestJudge(_plan) : null;
        for (var part = 0; part < operation.Parameters.Count; part++)
        {
            var (parameter, value) = (operation.Parameters[part], draft.Parts[part]);
            var text = value.Exists ? ParameterEncoder.Encode(parameter, value) : null;
            if ((text is null && (value.Exists || parameter.In == ParameterLocation.Path))
                || (!_plan.IsSupplied(part) && judge?.Admits(part, parameter, value, text) == false))
            {
                return false;
            }

            Add(request, parameter, text);
        }

        // A variable that no parameter describes can be anything.
        while (request.Path.IndexOf('{') is var open and >= 0 && request.Path.IndexOf('}', open) is var close and >= 0)
        {
            request.Path = $"{request.Path[..open]}1{request.Path[(close + 1)..]}";
        }

        if ((judges && request.Path != _template && LeavesRoute(request)) || !TryWriteBody(testCase, request, judge))
        {
            return false;
        }

        Apply(draft.Probe, request);
        testCase.Request = request;
        testCase.Flaw = judge is null ? testCase.Flaw : judge.Conclude(draft);
        return true;
    }

    private static int LiteralSegmentsOf(Operation operation) => operation.Path.Split('/').Count(segment => !segment.StartsWith('{') || !segment.EndsWith('}'));

    private static string EscapeLiterals(string text) => string.Concat(text.Split('{').Select((piece, position) =>
    {
        var variableEnd = position == 0 ? 0 : piece.IndexOf('}') + 1;
        return (variableEnd == 0 ? position == 0 ? "" : "%7B" : "{" + piece[..variableEnd]) + Escaping.Percent.Escape(piece[variableEnd..], "/:@!$&'()*+,;=%");
    }));

    public static void Add(ApiRequest request, Parameter parameter, string? text)
    {
        switch (parameter.In)
        {
            case var _ when text is null:
                break;
            case ParameterLocation.Path:
                request.Path = request.Path.Replace($"{{{parameter.Name}}}", text, StringComparison.Ordinal);
                break;
            case ParameterLocation.Header:
                request.Headers[parameter.Name] = text;
                break;
            case ParameterLocation.Cookie:
                request.Headers["Cookie"] = request.Headers.TryGetValue("Cookie", out var others) ? $"{others}; {text}" : text;
                break;
            default:
                request.Query = request.Query.Length == 0 ? text : $"{request.Query}&{text}";
                break;
        }
    }

    private static void Apply(Probe? probe, ApiRequest request)
    {
        switch (probe)
        {
            case { Kind: ProbeKind.RawBody }:
                request.Body = Encoding.UTF8.GetBytes(probe.Text);
                break;
            case { Kind: ProbeKind.ContentType, Text: "" }:
                request.Headers.Remove("Content-Type");
                break;
            case { Kind: ProbeKind.ContentType }:
                request.Headers["Content-Type"] = probe.Text;
                break;
            case { Kind: ProbeKind.Accept }:
                request.Headers["Accept"] = probe.Text;
                break;
            case { Kind: ProbeKind.RepeatedQuery }:
                request.Query = $"{request.Query}&{request.Query}";
                break;
        }
    }

    // As when /users/{id} gets the id "me", and there is a /users/me.
    private bool LeavesRoute(ApiRequest request) =>
        _plan.Contract.Router.Match(_plan.Operation.Method, request.Path, request.Query) is { Operation: { } other, BasePath: "" } && other != _plan.Operation
        && LiteralSegmentsOf(other) > _literalSegments;

    private bool TryWriteBody(TestCase testCase, ApiRequest request, RequestJudge? judge)
    {
        var draft = testCase.Draft;
        if (draft.Media is not { } media || !draft.Body.Exists)
        {
            judge?.NoteNoBody();
            return true;
        }

        if (SerializerFor(media) is var (serializer, mediaType))
        {
            var bytes = serializer.Serialize(testCase);
            judge?.NoteCustomBody(media, draft.Body, wasWritten: bytes is not null);
            if (bytes is not null)
            {
                (request.Body, request.Headers["Content-Type"]) = (bytes, mediaType.ToString());
            }

            return true;
        }

        if (BodyEncoder.Encode(media, draft.Body) is not { } body)
        {
            return false;
        }

        (request.Body, request.Headers["Content-Type"]) = (body.Bytes, body.MediaType.ToString());
        return judge?.Admits(media, draft.Body, body) != false;
    }

    private (BodySerializer Serializer, MediaType Label)? SerializerFor(Representation media)
    {
        foreach (var serializer in _plan.Options.Hooks.Serializers)
        {
            foreach (var written in serializer.MediaTypes.Select(MediaType.Parse).OfType<MediaType>())
            {
                if (written.Covers(media.MediaType) || (media.MediaType.Type != "*" && media.MediaType.Covers(written)))
                {
                    return (serializer, BodyEncoder.Concrete(media.MediaType.IsRange ? written : media.MediaType, media.Shape));
                }
            }
        }

        return null;
    }
}
