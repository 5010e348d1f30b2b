namespace Plumbline.Contracts;

/// <summary>All that decides how a parameter or a form field is written, apart from its value.</summary>
internal sealed record Layout(string Name, Style Style, bool Explode, Escaping Escaping, bool AllowReserved = false)
{
    /// <summary>What stands between the items of one text.</summary>
    public char Delimiter => Style switch
    {
        Style.SpaceDelimited => ' ',
        Style.PipeDelimited => '|',
        Style.TabDelimited => '\t',
        Style.Label when Explode => '.',
        _ => ',',
    };

    public static Layout Of(Parameter parameter)
    {
        var escaping = parameter.In switch
        {
            ParameterLocation.Path => Escaping.Percent,
            ParameterLocation.Header => Escaping.Header,
            ParameterLocation.Cookie => parameter.Style == Style.Cookie ? Escaping.Cookie : Escaping.Percent,
            _ => Escaping.Query,
        };
        return new Layout(parameter.Name, parameter.Style, parameter.Explode, escaping, parameter.AllowReserved);
    }

    /// <summary>Null for a field that is written in a media type rather than a style.</summary>
    public static Layout? Of(string name, PartEncoding encoding, Escaping escaping) =>
        encoding.Style is { } style ? new Layout(name, style, encoding.Explode, escaping, encoding.AllowReserved) : null;
}
