using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.Export;

/// <summary>Writes <c>paths</c>, <c>webhooks</c>, <c>components</c>, <c>operations</c> and the schemas' aliases.</summary>
internal sealed class TsDeclarations
{
    private static readonly string[] Methods = ["get", "put", "post", "delete", "options", "head", "patch", "trace"];

    private readonly TypeModel _model;
    private readonly TsOutline _outline;
    private readonly TsSchemaNames _names;
    private readonly TsTypes _requests;
    private readonly TsTypes _responses;
    private readonly TsMessages _messages;
    private readonly Dictionary<(Document, int), string> _sharedResponses = [];
    private readonly OrderedDictionary<string, string> _operations = [];

    public TsDeclarations(ExportJob job, TypeModel model)
    {
        (_model, _outline) = (model, new TsOutline(job, model));
        var (tags, widths) = (new TsTags(_outline.Types), new TsWidths(job));
        _names = new TsSchemaNames(model.Types);
        (_requests, _responses) = (new TsTypes(_names, tags, widths, Direction.Request), new TsTypes(_names, tags, widths, Direction.Response));
        _messages = new TsMessages(_requests, _responses);

        // In Swagger 2.0 each operation gives a shared response media types of its own.
        foreach (var (name, typed) in job.Source.IsSwagger ? [] : _outline.Responses)
        {
            _sharedResponses.TryAdd((typed.Response.Source.Document, typed.Response.Source.Index), $"components[\"responses\"][{TsText.Quote(name)}]");
        }
    }

    public static string CommentOn(Operation operation) =>
        TsText.Comment([operation.Source["summary"u8].AsString(), operation.Source["description"u8].AsString()], operation.Deprecated);

    public IEnumerable<string> Write()
    {
        yield return "export interface paths " + Items(_outline.Paths, Direction.Request);
        yield return "export interface webhooks " + Items(_outline.Webhooks, Direction.Response);
        yield return "export interface components " + Components();
        yield return "export type $defs = { [key: string]: never };";
        yield return "export interface operations " + TsText.Block(_operations.Values);
        foreach (var type in _model.Types)
        {
            yield return _responses.Declaration(type);
            if (_names.HasInput(type))
            {
                yield return _requests.Declaration(type);
            }
        }
    }

    private static string Section(string name, IEnumerable<string> members) => TsText.Member(name, members.ToList() is [_, ..] all ? TsText.Block(all) : "never");

    private string Components() => TsText.Block(
    [
        Section("schemas", _model.Types.Where(type => type.Origin is TypeOrigin.Component or TypeOrigin.OtherFile)
            .Select(type => TsText.Comment([], type.IsDeprecated) + TsText.Member(type.Name, _names.Of(type, Direction.Response)))),
        Section("responses", _outline.Responses
            .Select(entry => TsMessages.CommentOn(entry.Response.Response.Source) + TsText.Member(entry.Name, _messages.Response(entry.Response, Direction.Response)))),
        Section("parameters", _outline.Parameters.Select(entry => Parameter(entry.Name, entry.Parameter, Direction.Request))),
        Section("requestBodies", _outline.RequestBodies
            .Select(entry => TsMessages.CommentOn(entry.Body.Source) + TsText.Member(entry.Name, _messages.Body(entry.Content, Direction.Request)))),
        Section("headers", _outline.Headers.Select(entry => Parameter(entry.Name, entry.Parameter, Direction.Response))),
        Section("pathItems", _outline.PathItems.Select(item => Item(item, Direction.Request))),
    ]);

    private string Parameter(string name, TypedParameter typed, Direction direction) => TsMessages.CommentOn(typed) + TsText.Member(name, _messages.TypeOf(typed, direction));

    private string Items(IEnumerable<TsPathItem> items, Direction direction) => TsText.Block(items.Select(item => Item(item, direction)));

    private string Item(TsPathItem item, Direction direction)
    {
        var byMethod = item.Operations.ToLookup(operation => operation.Typed.Operation.Method.ToLowerInvariant());
        var methods = Methods.Union(byMethod.Select(group => group.Key)).Where(method => method != "parameters").Select(method =>
            byMethod[method].FirstOrDefault() is { } operation ? CommentOn(operation.Typed.Operation) + TsText.Member(method, Use(operation)) : $"{method}?: never;");
        return TsText.Member(item.Name, TsText.Block([TsText.Member("parameters", _messages.Parameters(item.Parameters, direction)), .. methods]));
    }

    /// <summary>An operation's entry in <c>operations</c>; its type, where it has no id or an earlier one has the same.</summary>
    private string Use(TsOperation operation)
    {
        var type = TsText.Block(Members(operation));
        return operation.Typed.Operation.OperationId is { } id && _operations.TryAdd(id, (operation.Typed.Operation.Deprecated ? "/** @deprecated */\n" : "") + TsText.Member(id, type))
            ? $"operations[{TsText.Quote(id)}]"
            : type;
    }

    private IEnumerable<string> Members(TsOperation whole)
    {
        var (typed, operation) = (whole.Typed, whole.Typed.Operation);
        yield return TsText.Member("parameters", _messages.Parameters(typed.Parameters, operation.RequestDirection));
        yield return operation.Body is { } body && typed.Body.Count > 0
            ? TsMessages.CommentOn(body.Source) + TsText.Member("requestBody", _messages.Body(typed.Body, operation.RequestDirection), body.Required)
            : "requestBody?: never;";
        yield return Section("responses", typed.Responses.Select(response => Response(response, operation.ResponseDirection)));
        if (whole.Callbacks.Count > 0)
        {
            yield return Section("callbacks", whole.Callbacks.Select(callback => TsText.Member(callback.Name, Items(callback.Items, operation.ResponseDirection))));
        }
    }

    private string Response(TypedResponse typed, Direction direction)
    {
        var (status, source) = (typed.Response.Status, typed.Response.Source);
        var key = status.All(char.IsAsciiDigit) ? status : TsText.Key(status);
        return direction == Direction.Response && _sharedResponses.TryGetValue((source.Document, source.Index), out var shared)
            ? $"{key}: {shared};"
            : $"{TsMessages.CommentOn(source)}{key}: {_messages.Response(typed, direction)};";
    }
}
