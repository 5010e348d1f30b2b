using Plumbline.Schema;

namespace Plumbline.Export;

/// <summary>Restates the keywords of one schema of an older dialect in those of OpenAPI 3.1, or, from Swagger 2.0, in those of 3.0.</summary>
internal sealed class SchemaUpgrade(Bundle bundle)
{
    private readonly NullableUpgrade _nullable = new(bundle);

    public void Apply(DraftObject draft, Placed schema)
    {
        var dialect = schema.Dialect;
        if (dialect.IsEarlyOpenApi && draft.ValueOf("type").AsString() == "file")
        {
            (draft["type"], draft["format"]) = ("string", "binary");
        }

        if (dialect.OpenApi == SchemaDialect.OpenApi20)
        {
            FromSwagger(draft, schema.Value);
        }

        if (draft.ValueOf("xml")["nodeType"].Exists)
        {
            draft["xml"] = WithoutNodeType(draft.ValueOf("xml"), isList: SchemaKeywords.TypesOf(draft).Contains("array"));
        }

        if (bundle.Writes30 && dialect.OpenApi == SchemaDialect.OpenApi30)
        {
            return;
        }

        if (dialect.Draft < SchemaDialect.Draft202012)
        {
            RemoveIgnored(draft, schema);
            MoveLists(draft);
        }

        // Contracts mix the two forms up in every version.
        MoveBound(draft, "minimum", "exclusiveMinimum");
        MoveBound(draft, "maximum", "exclusiveMaximum");
        if (dialect.IsEarlyOpenApi && !bundle.Writes30)
        {
            Respell(draft);
            _nullable.Apply(draft, schema.Value);
        }
    }

    private static void MoveBound(DraftObject draft, string bound, string exclusive)
    {
        if (draft.ValueOf(exclusive) is { Kind: ValueKind.Boolean } flag)
        {
            draft[exclusive] = flag.IsTrue ? draft.Take(bound) : null;
        }
    }

    private static void MoveLists(DraftObject draft)
    {
        var rest = draft.Take("additionalItems");
        if (draft["items"] is DraftArray)
        {
            draft.Replace("items", "prefixItems");
            draft["items"] = rest;
        }

        foreach (var (name, dependency) in (draft.Take("dependencies") as DraftObject)?.Members ?? [])
        {
            draft.Child(dependency.Copied.Kind == ValueKind.Array ? "dependentRequired" : "dependentSchemas")[name] = dependency;
        }

        draft.Replace("definitions", draft.Has("$defs") ? "definitions" : "$defs");
    }

    // The formats stay beside the new keywords, since many tools know only them.
    private static void Respell(DraftObject draft)
    {
        if (draft["example"] is { } example && !draft.Has("examples"))
        {
            draft.Replace("example", "examples", new DraftArray(example));
        }

        if (draft.ValueOf("format").AsString() == "byte")
        {
            draft["contentEncoding"] ??= "base64";
        }
        else if (draft.ValueOf("format").AsString() == "binary")
        {
            draft["contentMediaType"] ??= "application/octet-stream";
        }
    }

    /// <summary>OpenAPI 3.2's <c>nodeType</c>, in the words of both targets.</summary>
    private DraftObject WithoutNodeType(Value xml, bool isList)
    {
        var draft = DraftObject.Of(xml.Members.Select(field => (field.Name, Draft.Of(field.Value))));
        switch (xml["nodeType"].AsString(), isList)
        {
            case ("attribute", _) or ("element", true):
                draft.Replace("nodeType", xml["nodeType"].GetString() == "element" ? "wrapped" : "attribute", true);
                break;
            case ("element", false) or ("none", true):
                draft.Take("nodeType");
                break;
            default:
                bundle.SetAside(draft, "nodeType", "x-oai-", xml);
                break;
        }

        return draft;
    }

    private void FromSwagger(DraftObject draft, Value source)
    {
        draft.Replace("x-nullable", draft.Has("nullable") ? "x-nullable" : "nullable");
        draft.Replace("x-example", draft.Has("example") ? "x-example" : "example");
        if (draft.ValueOf("type").AsString() == "array")
        {
            bundle.SetAside(draft, "collectionFormat", "x-", source);
        }

        draft.Take("collectionFormat");
    }

    /// <summary>What had no effect where it was written must not gain one.</summary>
    private void RemoveIgnored(DraftObject draft, Placed schema)
    {
        var (source, dialect) = (schema.Value, schema.Dialect);
        var isReference = dialect.IgnoresRefSiblings && source["$ref"u8].Kind == ValueKind.String;
        foreach (var (keyword, _) in draft.Members)
        {
            var isBesideReference = isReference && !SchemaKeywords.IsAnnotation(keyword) && !KeywordReader.CountsBesideReference(keyword, dialect);
            if (isBesideReference && keyword == "type")
            {
                draft.Take(keyword);
            }
            else if (isReference && keyword == "default")
            {
                draft.Replace(keyword, "x-default");
                bundle.Job.Warn("a default has no effect beside $ref in the version that it is written in, so it is kept only as x-default", source.KeyOf(keyword));
            }
            else if (isBesideReference || SchemaKeywords.Since(keyword) > dialect.Draft)
            {
                draft.Take(keyword);
                bundle.Job.Warn($"{JsonText.Quote(keyword)} has no effect {(isBesideReference ? "beside $ref " : "")}in the version that it is written in, so it is left out", source.KeyOf(keyword));
            }
        }
    }
}
