using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>Which fields go with which place of a parameter.</summary>
internal static class ParameterConstraints
{
    public const string NotRequired = "a path parameter must have \"required\": true";

    private static readonly string[] SwaggerValueFields = [.. ObjectForm.Of(ObjectKind.Items, Editions.V2).Names];

    public static void Swagger(ObjectCheck parameter)
    {
        var place = parameter.Word("in");
        if (place == "body")
        {
            if (!parameter["type"].Exists)
            {
                parameter.Require("schema", "a body");
            }

            parameter.Forbid("belongs in a body parameter's \"schema\"", SwaggerValueFields);
        }
        else if (place is not null && parameter["schema"].Exists)
        {
            parameter.Forbid("is only for a parameter in body; give others a \"type\"", "schema");
        }
        else if (place is not null)
        {
            parameter.Require("type");
        }

        if (place is "path" or "header" or "body")
        {
            parameter.Forbid("is only for a parameter in query or formData", "allowEmptyValue");
        }

        if (place is "path" or "header" && parameter.Word("collectionFormat") == "multi")
        {
            parameter.Fault(parameter["collectionFormat"], "the collectionFormat multi is only for a parameter in query or formData");
        }

        if (place is "path" or "header" or "query" && parameter.Word("type") == "file")
        {
            parameter.Fault(parameter["type"], "the type file is only for a parameter in formData");
        }

        RequiredInPath(parameter, place);
    }

    public static void Parameter(ObjectCheck parameter)
    {
        var place = parameter.Word("in");
        if (place == "querystring" && parameter["schema"].Exists)
        {
            parameter.Forbid("is not for a parameter in querystring; use \"content\"", "schema");
            return;
        }

        SchemaOrContent(parameter);
        if (place is null)
        {
            return;
        }

        // The 3.1 suite passes a parameter with content that leaves it out. Where a path uses one, path-params finds it.
        if (parameter.Version != Editions.V31 || !parameter["content"].Exists)
        {
            RequiredInPath(parameter, place);
        }

        Style(parameter, place);
        if (parameter.Version == Editions.V32 && parameter.Word("name") is { } name)
        {
            if (place == "header" ? !MediaType.IsToken(name) : place == "path" && name.AsSpan().ContainsAny('{', '}'))
            {
                parameter.Fault(parameter["name"], $"the name {JsonText.Quote(name)} must be {(place == "path" ? "free of braces" : FieldForms.Token.Wanted)}");
            }
        }
    }

    public static void SchemaOrContent(ObjectCheck owner)
    {
        // With a type among its own fields, it has been told where that belongs.
        if (!owner.Value["type"u8].Exists)
        {
            owner.RequireAny("schema", "content");
        }

        owner.Exclude("example", "examples");
        if (owner["schema"].Exists)
        {
            owner.Exclude("schema", "content");
        }
        else if (owner["content"] is { Kind: ValueKind.Object } content)
        {
            owner.Exclude("content", "style", "explode", "allowReserved");
            if (content.Count != 1)
            {
                owner.Fault(content, $"\"content\" must have exactly one media type here, not {content.Count}");
            }
        }
    }

    /// <summary>A parameter in querystring is the whole query, so it stands alone.</summary>
    public static void QueryStrings(ObjectCheck owner)
    {
        var index = owner.Index;
        var own = index.Follow(owner["parameters"]).Items.Where(IsInQuery).ToList();
        var names = own.Select(Identity).ToHashSet();
        var shared = owner.Type.Kind == ObjectKind.Operation ? index.Follow(owner.Found.Owner["parameters"u8]).Items.Where(item => IsInQuery(item) && !names.Contains(Identity(item))).ToList() : [];
        var (count, hasWhole) = (shared.Count, shared.Exists(IsWhole));
        foreach (var item in own)
        {
            hasWhole |= IsWhole(item);
            if (count++ > 0 && hasWhole)
            {
                owner.Fault(item, "a parameter in querystring is the whole query, so there can be no other in query or querystring");
                return;
            }
        }

        (Value, Value) Identity(Value item) => (index.Follow(item)["name"u8], index.Follow(item)["in"u8]);

        bool IsInQuery(Value item) => index.Follow(item)["in"u8].AsString() is "query" or "querystring";

        bool IsWhole(Value item) => index.Follow(item)["in"u8].AsString() == "querystring";
    }

    /// <summary>Where a path parameter is at fault for not being required; undefined where it is not, or where the field is misspelt or no boolean.</summary>
    public static Value NotRequiredAt(Value parameter) => parameter["required"u8] switch
    {
        { IsFalse: true } required => required,
        { Exists: false } when !OpenApiIndex.IsMisspelt(parameter, ObjectForm.Of(ObjectKind.Parameter, Editions.V30), "required") => parameter,
        _ => default,
    };

    private static void RequiredInPath(ObjectCheck parameter, string? place)
    {
        if (place == "path" && NotRequiredAt(parameter.Value) is { Exists: true } at)
        {
            parameter.Index.Faults.Add(new StructureFault(at, NotRequired, "required"));
        }
    }

    private static void Style(ObjectCheck parameter, string place)
    {
        var style = parameter.Word("style");
        if (style is not null && !parameter["content"].Exists)
        {
            string[] styles = place switch
            {
                "path" => ["simple", "label", "matrix"],
                "query" => ["form", "spaceDelimited", "pipeDelimited", "deepObject"],
                "cookie" => parameter.Version == Editions.V32 ? ["form", "cookie"] : ["form"],
                _ => ["simple"],
            };
            if (!styles.Contains(style))
            {
                parameter.Fault(parameter["style"], $"\"style\" must be {Phrases.List(styles, "or")} in {place}, not {JsonText.Brief(parameter["style"])}");
            }
        }

        // Generators of 3.0 write these as false on every parameter, which says nothing and which 3.0 tolerates.
        var isStrict = parameter.Version != Editions.V30;
        if (place != "query" && (isStrict || parameter["allowEmptyValue"].IsTrue))
        {
            parameter.Forbid("is only for a parameter in query", "allowEmptyValue");
        }

        if (isStrict && (place == "header" || style == "cookie" || (place == "path" && parameter.Version == Editions.V31)))
        {
            parameter.Forbid($"does not apply to a parameter {(style == "cookie" ? "of the style cookie" : $"in {place}")}", "allowReserved");
        }
    }
}
