using System.Globalization;

namespace Plumbline;

public sealed partial class Report
{
    /// <summary>Writes the report, with line feeds between lines on every platform. A file should be UTF-8.</summary>
    public void Write(TextWriter writer, ReportFormat format, WriteOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(writer);
        options ??= new WriteOptions();
        switch (format)
        {
            case ReportFormat.Console:
                new ConsoleFormat(writer, options).Write(this);
                break;
            case ReportFormat.Json:
                JsonFormat.Write(this, writer);
                break;
            case ReportFormat.Markdown:
                MarkdownFormat.Write(this, writer);
                break;
            case ReportFormat.Html:
                HtmlFormat.Write(this, writer);
                break;
            case ReportFormat.JUnit:
                JUnitFormat.Write(this, writer, options.FailOn);
                break;
            case ReportFormat.Sarif:
                SarifFormat.Write(this, writer);
                break;
            case ReportFormat.GitHub:
                GitHubFormat.Write(this, writer);
                break;
            default:
                throw new ArgumentOutOfRangeException(nameof(format));
        }
    }

    /// <summary>The console format without colour, then the failures. It suits the message of a failed test.</summary>
    public override string ToString()
    {
        using var text = new StringWriter(CultureInfo.InvariantCulture);
        Write(text, ReportFormat.Console);
        var errors = new ErrorWriter(text);
        foreach (var failure in Failures)
        {
            errors.Write(failure);
        }

        return text.ToString();
    }
}
