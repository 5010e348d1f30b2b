using Plumbline.Schema;
using static Plumbline.Export.SchemaKeywords;

namespace Plumbline.Export;

/// <summary>Restates the keywords of one 2020-12 schema in those of OpenAPI 3.0.</summary>
internal sealed class SchemaDowngrade(Bundle bundle)
{
    public DraftObject Apply(DraftObject draft, Placed schema)
    {
        var source = schema.Value;
        if (!schema.Dialect.IsEarlyOpenApi)
        {
            // It means nothing in 3.1.
            (draft["nullable"], draft["x-nullable"]) = (null, null);
        }

        Values(draft);
        Bound(draft, "minimum", "exclusiveMinimum", stricter: 1);
        Bound(draft, "maximum", "exclusiveMaximum", stricter: -1);
        Content(draft);
        ApplicatorDowngrade.Apply(draft, source);
        TypeDowngrade.Apply(draft);
        foreach (var (keyword, _) in draft.Members.Where(keyword => !IsIn30(keyword.Name)))
        {
            bundle.SetAside(draft, keyword, Prefix, source);
        }

        if (draft.Count > 1 && draft["$ref"] is { } address)
        {
            draft.Replace("$ref", "allOf", new DraftArray([new DraftObject { ["$ref"] = address }, .. (draft["allOf"] as DraftArray)?.Items ?? []]));
        }

        return draft;
    }

    private static void Values(DraftObject draft)
    {
        if (draft["const"] is { } only && !draft.Has("enum"))
        {
            draft.Replace("const", "enum", new DraftArray(only).Build());
        }

        AddPart(draft, draft.Take("const") is { } also ? DraftObject.With("enum", also) : null);
        if (draft.ValueOf("enum") is { Kind: ValueKind.Array, Count: 0 })
        {
            draft.Take("enum");
            AddPart(draft, Not(new DraftObject()));
        }

        if (draft.ValueOf("required") is { Kind: ValueKind.Array, Count: 0 })
        {
            draft.Take("required");
        }

        if (draft.ValueOf("examples") is { Kind: ValueKind.Array } examples)
        {
            var isWhole = examples.Count == 0 || (examples.Count == 1 && !draft.Has("example"));
            draft["example"] ??= Draft.Of(examples[0]);
            draft["examples"] = isWhole ? null : draft["examples"];
        }
    }

    private static void Bound(DraftObject draft, string inclusive, string exclusive, int stricter)
    {
        if (draft.ValueOf(exclusive) is { Kind: ValueKind.Number } limit)
        {
            var isOutdone = draft.ValueOf(inclusive) is { Kind: ValueKind.Number } other && Math.Sign(other.GetNumber().CompareTo(limit.GetNumber())) == stricter;
            (draft[inclusive], draft[exclusive]) = isOutdone ? (draft[inclusive], null) : ((Draft)limit, (Draft?)true);
        }
    }

    private static void Content(DraftObject draft)
    {
        var (encoding, format) = (draft.ValueOf("contentEncoding").AsString(), draft.ValueOf("format").AsString());
        if ((encoding, format) is ("base64", null or "byte") or ("base64url", null or "base64url"))
        {
            draft.Replace("contentEncoding", "format", encoding == "base64" ? "byte" : "base64url");
        }
        else if (encoding is null && draft.Has("contentMediaType") && (format == "binary" || (format is null && !draft.Has("type"))))
        {
            (draft["type"], draft["format"]) = (draft["type"] ?? "string", "binary");
            draft["contentMediaType"] = draft.ValueOf("contentMediaType").AsString() == "application/octet-stream" ? null : draft["contentMediaType"];
        }
    }
}
