using Plumbline.Contracts;

namespace Plumbline.Export;

/// <summary>Converts Swagger 2.0's parameters, headers and form fields, which have their schema's keywords among their own fields.</summary>
internal sealed class SwaggerParameters(Bundle bundle)
{
    public DraftObject Define(Value parameter, bool isHeader)
    {
        var draft = bundle.Parts.Fields(OpenApiPart.Parameter, parameter.Members.Where(field => IsOwnField(field.Name) && field.Name != "collectionFormat"));
        var location = parameter["in"].AsString() switch { "path" => ParameterLocation.Path, "query" => ParameterLocation.Query, _ => ParameterLocation.Header };
        if (isHeader)
        {
            (draft["name"], draft["in"]) = (null, null);
        }

        if (location != ParameterLocation.Query)
        {
            draft.Take("allowEmptyValue");
        }

        AddStyle(draft, parameter, location);
        draft["schema"] = parameter["schema"].Exists && !parameter["type"].Exists
            ? bundle.Schemas.Copy(parameter["schema"])
            : bundle.Schemas.FromFields(parameter, name => !IsOwnField(name) && name != "schema");
        draft.Replace("x-example", draft.Has("example") ? "x-example" : "example");
        return draft;
    }

    /// <summary>A form field as a property, which takes its description and extensions too.</summary>
    public Draft Property(Value field)
    {
        var schema = bundle.Schemas.FromFields(field, name => name is not ("name" or "in" or "required" or "collectionFormat" or "allowEmptyValue" or "schema"));
        schema["x-allowEmptyValue"] = field["allowEmptyValue"].IsTrue ? (Draft)true : null;
        return schema;
    }

    /// <summary>Says how a list is written, where that is not OpenAPI 3's default.</summary>
    public void AddStyle(DraftObject draft, Value parameter, ParameterLocation location)
    {
        var (style, explode) = StyleNames.FromCollectionFormat(bundle.Source, parameter, location);
        var isQuery = location == ParameterLocation.Query;
        if (isQuery && !explode)
        {
            (draft["style"], draft["explode"]) = (style switch { Style.SpaceDelimited => "spaceDelimited", Style.PipeDelimited => "pipeDelimited", _ => "form" }, false);
        }

        if (style == Style.TabDelimited || (!isQuery && style != Style.Simple))
        {
            draft["x-collectionFormat"] = parameter["collectionFormat"];
            bundle.Job.Warn($"OpenAPI 3 has no style for {parameter["collectionFormat"]} here, so the items are separated by commas", parameter["collectionFormat"]);
        }
    }

    private static bool IsOwnField(string name) =>
        name is "name" or "in" or "description" or "required" or "allowEmptyValue" or "collectionFormat" or "deprecated" or "example" or (['x', '-', ..] and not "x-nullable");
}
