using Plumbline.Contracts;

namespace Plumbline.Export;

/// <summary>Says in an older version's words what OpenAPI 3.1 and 3.2 added, and warns of what it has no words for.</summary>
internal sealed class PartDowngrade(Bundle bundle)
{
    private const string Prefix = "x-oai-";

    /// <summary>Whether the target cannot have this object at all.</summary>
    public bool LeavesOut(OpenApiPart part, Value source) => part switch
    {
        OpenApiPart.SecurityScheme => bundle.Writes30 && source["type"].AsString() == "mutualTLS",
        OpenApiPart.Parameter => source["in"].AsString() == "querystring" && FormOf(source) is null,
        _ => false,
    };

    public DraftObject? Apply(OpenApiPart part, DraftObject draft, Value source)
    {
        if (LeavesOut(part, source))
        {
            var what = part == OpenApiPart.Parameter ? "a whole query string that is not a form" : "mutual TLS";
            bundle.Job.Warn($"{bundle.TargetName} cannot describe {what}, so it is left out wherever it is used", source);
            return null;
        }

        Restate(part, draft, source);
        foreach (var (name, _) in draft.Members.Where(field => OpenApiFields.Since(part, field.Name) > bundle.Target))
        {
            bundle.SetAside(draft, name, Prefix, source);
        }

        return draft;
    }

    private static string? FormOf(Value parameter) =>
        parameter["content"].Members.Select(entry => entry.Name).FirstOrDefault(type => MediaType.Parse(type)?.Syntax == BodySyntax.Form);

    private void Restate(OpenApiPart part, DraftObject draft, Value source)
    {
        switch (part)
        {
            case OpenApiPart.License when bundle.Writes30 && !draft.Has("url") && source["identifier"].AsString() is { } id && OpenApiNames.IsComponent(id):
                draft.Replace("identifier", "url", $"https://spdx.org/licenses/{id}.html");
                break;
            case OpenApiPart.PathItem when draft.Take("query") is { } query:
                draft.Child("additionalOperations")["QUERY"] = query;
                break;
            case OpenApiPart.Operation when bundle.Writes30 && !draft.Has("responses"):
                draft["responses"] = new DraftObject { ["default"] = new DraftObject { ["description"] = "Not documented." } };
                break;
            case OpenApiPart.Response when !draft.Has("description"):
                draft.Replace("summary", "description");
                draft["description"] ??= "";
                break;
            case OpenApiPart.MediaType when draft["itemSchema"] is { } item:
                var sequence = new DraftObject { ["type"] = "array", ["items"] = item };
                draft.Replace("itemSchema", "schema", draft["schema"] is { } whole ? new DraftObject { ["allOf"] = new DraftArray(whole, sequence) } : sequence);
                break;
            case OpenApiPart.Example when !draft.Has("value") && !draft.Has("externalValue"):
                draft.Replace(draft.Has("dataValue") ? "dataValue" : "serializedValue", "value");
                break;
            case OpenApiPart.Parameter or OpenApiPart.Header:
                RestateParameter(draft, source);
                break;
        }
    }

    private void RestateParameter(DraftObject draft, Value source)
    {
        if (source["in"].AsString() == "querystring" && draft.Child("content").Child(FormOf(source)!) is var form)
        {
            // An exploded object makes the same query as a form does.
            draft.Replace("content", "schema", form["schema"] ?? new DraftObject { ["type"] = "object" });
            (draft["in"], draft["style"], draft["explode"]) = ("query", "form", true);
            draft["examples"] ??= draft.Has("example") ? null : form["examples"];
            draft["example"] ??= draft.Has("examples") ? null : form["example"];
            draft["encoding"] = form["encoding"];
            bundle.SetAside(draft, "encoding", Prefix, source);
        }

        if (source["style"].AsString() == "cookie")
        {
            draft["style"] = "form";
            bundle.Job.Warn($"{bundle.TargetName} has no cookie style, so this is written as form, which percent-encodes", source["style"]);
        }

        if (bundle.Source.Version == OpenApiVersion.OpenApi32 && draft.ValueOf("in").AsString() != "query")
        {
            bundle.SetAside(draft, "allowReserved", Prefix, source);
        }

        if (bundle.Source.Version == OpenApiVersion.OpenApi32 && draft.Has("content"))
        {
            bundle.SetAside(draft, "example", Prefix, source);
            bundle.SetAside(draft, "examples", Prefix, source);
        }
    }
}
