namespace Plumbline.Contracts;

/// <summary>Reads how a parameter or form field is laid out, in either version's words, with the defaults filled in.</summary>
internal static class StyleNames
{
    public static (Style Style, bool Explode) FromStyle(ContractSource source, Value owner, ParameterLocation location)
    {
        var written = owner["style"u8];
        var isQuery = location == ParameterLocation.Query;
        Style? named = written.AsString() switch
        {
            "simple" when location is ParameterLocation.Path or ParameterLocation.Header => Style.Simple,
            "label" when location == ParameterLocation.Path => Style.Label,
            "matrix" when location == ParameterLocation.Path => Style.Matrix,
            "form" when isQuery || location == ParameterLocation.Cookie => Style.Form,
            "spaceDelimited" when isQuery => Style.SpaceDelimited,
            "pipeDelimited" when isQuery => Style.PipeDelimited,
            "deepObject" when isQuery => Style.DeepObject,
            "cookie" when location == ParameterLocation.Cookie => Style.Cookie,
            _ => null,
        };
        if (named is null && written.Kind > ValueKind.Null)
        {
            source.Flaw($"{JsonText.Brief(written)} is not a style for a {location.ToString().ToLowerInvariant()} parameter", written);
        }

        var style = named ?? Parameter.DefaultStyle(location);
        return (style, style == Style.DeepObject || (source.Flag(owner, "explode") ?? style is Style.Form or Style.Cookie));
    }

    public static (Style Style, bool Explode) FromCollectionFormat(ContractSource source, Value owner, ParameterLocation location)
    {
        var usual = Parameter.DefaultStyle(location);
        var written = owner["collectionFormat"u8];
        if (owner["type"u8].AsString() != "array")
        {
            return (usual, usual == Style.Form);
        }

        switch (written.Kind <= ValueKind.Null ? "csv" : written.AsString())
        {
            case "csv":
                return (usual, false);
            case "multi":
                return (usual, usual == Style.Form);
            case "ssv":
                return (Style.SpaceDelimited, false);
            case "pipes":
                return (Style.PipeDelimited, false);
            case "tsv":
                return (Style.TabDelimited, false);
            default:
                source.Flaw($"collectionFormat must be csv, ssv, tsv, pipes or multi, not {JsonText.Brief(written)}", written);
                return (usual, false);
        }
    }
}
