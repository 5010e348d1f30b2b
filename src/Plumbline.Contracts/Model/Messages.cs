namespace Plumbline.Contracts;

/// <param name="Required">Whether a request must have it.</param>
/// <param name="Content">Its media types.</param>
/// <param name="Source">The request body object; in Swagger 2.0, the body parameter or the first form parameter.</param>
internal sealed record RequestBody(bool Required, IReadOnlyList<Representation> Content, Value Source);

/// <param name="Status">"200", "2XX" or "default".</param>
/// <param name="Headers">Without Content-Type, which <paramref name="Content"/> describes.</param>
/// <param name="Content">Its media types; none where it has no body.</param>
/// <param name="Source">The response object, after any references.</param>
/// <param name="Key">The status as written.</param>
/// <param name="Lost"><see cref="LostParts.Headers"/> and <see cref="LostParts.Content"/>, where a flaw hides some.</param>
internal sealed record Response(string Status, IReadOnlyList<Parameter> Headers, IReadOnlyList<Representation> Content, Value Source, Value Key, LostParts Lost)
{
    public const string Default = "default";

    public bool IsSuccess => Status[0] == '2';

    /// <summary>The normal spelling of a status, a range or the default; null for anything else.</summary>
    public static string? NormalStatus(string text) => text.Trim().ToUpperInvariant() switch
    {
        "DEFAULT" => Default,
        [>= '1' and <= '9', >= '0' and <= '9', >= '0' and <= '9'] and var status => status,
        [>= '1' and <= '5', 'X', 'X'] and var range => range,
        _ => null,
    };
}
