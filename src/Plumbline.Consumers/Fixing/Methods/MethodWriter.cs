using System.Text.RegularExpressions;
using Plumbline.Contracts;

namespace Plumbline.Consumers;

/// <summary>Writes a method for an operation, in the manner of one that the class has.</summary>
internal static partial class MethodWriter
{
    /// <summary>Names that a parameter cannot have, or that the method uses for something else.</summary>
    private static readonly HashSet<string> Taken = [.. ("body query response fetch axios arguments await break case catch class const continue debugger default delete do else enum eval export extends "
        + "false finally for function if implements import in instanceof interface let new null package private protected public return static super switch this throw true try typeof var void while with yield").Split(' ')];

    public static string NameFor(Operation operation) =>
        Spelling.Identifier(operation.OperationId ?? "", Spelling.Identifier($"{operation.Method.ToLowerInvariant()} {operation.Path.Replace("{", " by ", StringComparison.Ordinal)}", ""));

    /// <summary>For <see cref="Layout.Fit"/>. Null where the operation needs more than a path, a query and JSON, or the model does not suit it.</summary>
    public static string? Write(Operation operation, ModelMethod model)
    {
        var (layout, types) = (model.Code.Layout, new TypeWriter(model.Code));
        var body = Json(operation.Body?.Content);
        var success = operation.Responses.FirstOrDefault(response => response.IsSuccess);
        var result = Json(success?.Content);
        if ((body is null && operation.Body is not null) || (result is null && success is not { Content: [] })
            || operation.Parameters.Any(parameter => parameter is { Required: true, In: not (ParameterLocation.Path or ParameterLocation.Query) }))
        {
            return null;
        }

        List<string> parameters = [];
        var url = Url(operation, model, types, parameters);
        var isQueryOptional = parameters is [.., var last] && last.EndsWith(" = {}", StringComparison.Ordinal);
        if (body is not null)
        {
            parameters.Insert(parameters.Count - (isQueryOptional ? 1 : 0), $"body: {types.Of(body.Shape)}");
        }

        var type = result is null ? "void" : types.Of(result.Shape);
        if (model.CallFor(operation.Method, url, body is not null, type) is not { } call)
        {
            return null;
        }

        var end = layout.Terminator;
        var statements = model.GivesResponse
            ? $"const response = await {call}{end}\n{StatusCheck.OfFetch("response", layout)}{(result is null ? "" : $"\nreturn (await response.json()) as {type}{end}")}"
            : result is null ? $"await {call}{end}"
            : model.GivesData ? $"const response = await {call}{end}\nreturn response.data{end}"
            : model.Call.TypeArguments.Length > 0 ? $"return {call}{end}"
            : $"return (await {call}) as {type}{end}";
        var access = model.Code.File.Text.AsSpan(layout.LineStart(model.Method.Start)).TrimStart().StartsWith("public ") ? "public " : "";
        var head = $"{access}{(model.Method.Traits.HasFlag(Traits.Static) ? "static " : "")}async {NameFor(operation)}({string.Join(", ", parameters)}): Promise<{type}>";
        return layout.Block(head, statements.Replace("\n", "\n\t", StringComparison.Ordinal));
    }

    private static Representation? Json(IReadOnlyList<Representation>? content) => content?.FirstOrDefault(entry => entry.MediaType.Syntax == BodySyntax.Json);

    private static string Url(Operation operation, ModelMethod model, TypeWriter types, List<string> parameters)
    {
        var url = model.Base + string.Concat(Variable().Split(operation.Path.TrimStart('/')).Select((part, index) =>
        {
            if (index % 2 == 0)
            {
                return Spelling.Escape(part);
            }

            var name = Spelling.Identifier(part, "value");
            name += Taken.Contains(name) || parameters.Exists(other => other.StartsWith(name + ":", StringComparison.Ordinal)) || model.Base.Contains($"${{{name}", StringComparison.Ordinal) ? $"{index / 2 + 1}" : "";
            var isNumber = operation.Parameters.FirstOrDefault(parameter => parameter.Is(part, ParameterLocation.Path)) is { } declared && types.Of(declared.Shape) == "number";
            parameters.Add($"{name}: {(isNumber ? "number" : "string")}");
            return isNumber ? $"${{{name}}}" : $"${{encodeURIComponent({name})}}";
        }));
        if (operation.Parameters.Where(parameter => parameter.In == ParameterLocation.Query).ToList() is [_, ..] query)
        {
            parameters.Add($"query: {types.Members(query.Select(parameter => (parameter.Name, parameter.Required, "string")))}{(query.Exists(parameter => parameter.Required) ? "" : " = {}")}");
            url += "?${new URLSearchParams(query)}";
        }

        var quote = url.Contains("${", StringComparison.Ordinal) ? '`' : model.Code.Layout.Quote;
        return $"{quote}{url}{quote}";
    }

    [GeneratedRegex("{([^{}]*)}")]
    private static partial Regex Variable();
}
