using Plumbline.Contracts;
using static Plumbline.Export.CSharpCode;

namespace Plumbline.Export;

/// <summary>Works out each operation's arguments and replies.</summary>
internal sealed class CSharpOperations
{
    private readonly CSharpTypes _types;
    private readonly CSharpBodies _bodies;
    private readonly UniqueNames _names = CSharpNames.MembersOf("ApiOperations", "All");

    /// <summary>A type within a shared parameter, body or response is named after that, not after the first operation to use it.</summary>
    private readonly Dictionary<(Document, int), string> _shared = [];

    public CSharpOperations(ExportJob job, CSharpTypes types)
    {
        (_types, _bodies) = (types, new CSharpBodies(job, types));
        var components = job.Source.IsSwagger ? job.Source.Root : job.Source.Root["components"u8];
        foreach (var (section, suffix) in ((string, string)[])[("parameters", "Parameter"), ("headers", "Header"), ("requestBodies", "Request"), ("responses", "Response")])
        {
            foreach (var (name, value) in components[section].Members)
            {
                _shared[(value.Document, value.Index)] = CSharpNames.Pascal(name, "") is var stem && stem.EndsWith(suffix, StringComparison.Ordinal) ? stem : stem + suffix;
            }
        }
    }

    public CSharpOperation Of(TypedOperation typed)
    {
        var (operation, name) = (typed.Operation, _names.Take(CSharpNames.Member(char.ToUpperInvariant(typed.Name[0]) + typed.Name[1..], "ApiOperations")));
        var arguments = CSharpNames.MembersOf("cancellationToken", operation.Body is null ? [] : ["body"]);
        var inputs = typed.Parameters.OrderBy(entry => entry.Parameter.In == ParameterLocation.Path ? operation.Path.IndexOf($"{{{entry.Parameter.Name}}}", StringComparison.Ordinal) : int.MaxValue)
            .Select(entry => Input(entry, name, arguments)).ToList();
        if (operation.Body is { } request && _bodies.Of(typed.Body, HintFor(request.Source, name + "Request")) is { } body)
        {
            var wire = $"new(\"\", \"body\", typeof({body.Type.Name}){(request.Required ? ", true" : "")}) {{ Content = [{List(body.Wires)}]{(body.Type.IsNullable ? ", Nullable = true" : "")} }}";
            inputs.Insert(inputs.FindIndex(input => !input.IsRequired) is var firstOptional and >= 0 && !request.Required ? firstOptional : inputs.Count,
                new CSharpInput("body", body.Type with { IsNullable = body.Type.IsNullable || !request.Required }, request.Required, request.Source["description"u8].AsString(), wire));
        }

        var replies = typed.Responses.Select(response => Reply(response, operation, name)).ToList();
        return new CSharpOperation(operation, name, [.. inputs.OrderBy(input => !input.IsRequired)], replies, SuccessOf(replies, operation, name), _types.TakeName(name + "Result"));
    }

    private string HintFor(Value source, string otherwise) => source.Exists ? _shared.GetValueOrDefault((source.Document, source.Index), otherwise) : otherwise;

    private CSharpInput Input(TypedParameter typed, string owner, UniqueNames arguments)
    {
        var parameter = typed.Parameter;
        var (hint, isRequired) = (HintFor(parameter.Source, owner + CSharpNames.Pascal(parameter.Name, "Value")), parameter.Required || parameter.In == ParameterLocation.Path);
        var content = parameter.Content is { } media ? _bodies.Of([new TypedContent(media, typed.Type)], hint) : null;
        var type = content?.Type ?? _types.Of(typed.Type, hint);
        var style = parameter.In == ParameterLocation.QueryString ? Style.Simple : content is null ? parameter.Style : Parameter.DefaultStyle(parameter.In);
        var wire = List(
        [
            Literal(parameter.Name), Literal(parameter.In.ToString().ToLowerInvariant()), $"typeof({type.Name})", isRequired ? "true" : "false", Literal(CSharpBodies.StyleName(style)),
            parameter.Explode && content is null ? "explode: true" : null, parameter.AllowReserved ? "allowReserved: true" : null,
        ]);
        string?[] notes = [parameter.Source["description"u8].AsString()?.Trim(), parameter.Deprecated ? "Deprecated." : null];
        return new CSharpInput(arguments.Take(CSharpNames.Argument(parameter.Name)), new(type.Name, !isRequired), isRequired, string.Join('\n', notes.OfType<string>()),
            content is null ? $"new({wire})" : $"new({wire}) {{ Content = [{content.Wires[0]}] }}");
    }

    private CSharpReply Reply(TypedResponse typed, Operation operation, string owner)
    {
        var response = typed.Response;
        var hint = HintFor(response.Source, owner + (response.IsSuccess ? "Response" : CSharpServer.NameOf(response.Status)));
        var arguments = CSharpNames.MembersOf("body", "status");
        var hasBody = operation.Method != "HEAD" && response.Status is not ("204" or "205" or "304" or ['1', ..]);
        return new CSharpReply(response, hasBody ? _bodies.Of(typed.Content, hint) : null,
            [.. typed.Headers.Where(header => MediaType.IsToken(header.Parameter.Name)).Select(header => Input(header, hint, arguments)).OrderBy(header => !header.IsRequired)]);
    }

    private CSharpType? SuccessOf(List<CSharpReply> replies, Operation operation, string owner)
    {
        var successes = replies.Exists(reply => reply.Response.IsSuccess)
            ? replies.FindAll(reply => reply.Response.IsSuccess)
            : replies.FindAll(reply => reply.Response.Status == Response.Default);
        var isNullable = successes.Exists(reply => reply.Body?.Type.IsNullable != false);
        return successes.Select(reply => reply.Body?.Type.Name).OfType<string>().Distinct().ToList() switch
        {
            // As when only a redirect is documented, which HttpClient follows.
            [] => successes.Count == 0 && operation.Method != "HEAD" ? new(CSharpType.Binary) : null,
            [var only] => new(only, isNullable),
            var several => new(_types.UnionOf(several, owner + "Success"), isNullable),
        };
    }
}
