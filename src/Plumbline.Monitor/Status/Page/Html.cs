using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace Plumbline.Monitor;

/// <summary>Markup under construction. Only the literal parts of a template are markup: whatever fills a hole is text, unless it is itself <see cref="Html"/>.</summary>
internal sealed class Html
{
    public StringBuilder Source { get; } = new();

    public static Html Of(Template template) => template.Html;

    public static Html Join(IEnumerable<Html> parts) => parts.Aggregate(new Html(), (all, part) => all.Add($"{part}"));

    public Html Add(Template template)
    {
        Source.Append(template.Html.Source);
        return this;
    }

    [InterpolatedStringHandler]
    internal readonly struct Template
    {
        public Template(int literalLength, int formattedCount) => Html.Source.EnsureCapacity(literalLength + (formattedCount * 8));

        public Html Html { get; } = new();

        public void AppendLiteral(string markup) => Html.Source.Append(markup);

        public void AppendFormatted(Html? markup) => Html.Source.Append(markup?.Source);

        public void AppendFormatted(string? text) => Html.Source.Append(Markup.Xml(text ?? ""));

        public void AppendFormatted<T>(T value, string? format = null)
            where T : IFormattable => AppendFormatted(value.ToString(format, CultureInfo.InvariantCulture));
    }
}
