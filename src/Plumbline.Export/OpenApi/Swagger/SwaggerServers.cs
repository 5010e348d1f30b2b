namespace Plumbline.Export;

/// <summary>Makes servers of Swagger 2.0's <c>host</c>, <c>basePath</c> and <c>schemes</c>.</summary>
internal static class SwaggerServers
{
    /// <summary>Null where there is neither a host nor a path. With no scheme a URL starts at <c>//</c>, which means the document's own, as it did.</summary>
    public static DraftArray? Of(Value root, Value schemes)
    {
        var path = root["basePath"].AsString()?.Trim('/') is [_, ..] inner ? "/" + inner : "";
        var urls = root["host"].AsString()?.TrimEnd('/') switch
        {
            null or "" => path == "" ? [] : [path],
            var host when host.Contains("://", StringComparison.Ordinal) => [host + path],
            var host => schemes.Items.Select(scheme => scheme.AsText() + ":").DefaultIfEmpty("").Select(scheme => $"{scheme}//{host}{path}"),
        };
        return new DraftArray(urls.Distinct().Select(url => new DraftObject { ["url"] = url })).UnlessEmpty();
    }
}
