namespace Plumbline;

/// <summary>ANSI styles, or none.</summary>
internal sealed class Palette(bool color)
{
    public string Of(Severity severity, string text) => Styled(severity switch { Severity.Error => "1;31", Severity.Warning => "1;33", _ => "1;36" }, text);

    public string Strong(string text) => Styled("1", text);

    public string Faint(string text) => Styled("2", text);

    public string Gutter(string text) => Styled("34", text);

    private string Styled(string style, string text) => color ? $"\e[{style}m{text}\e[0m" : text;
}
