using System.Globalization;

namespace Plumbline.Diff;

public sealed partial class DiffResult
{
    private const int ChangesInAMessage = 200;

    /// <summary>Writes the differences, with line feeds between lines on every platform. A file should be UTF-8.</summary>
    public void Write(TextWriter writer, DiffFormat format, DiffWriteOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(writer);
        options ??= new DiffWriteOptions();
        switch (format)
        {
            case DiffFormat.Console:
                new ChangeTree(writer, new ChangeListing(this, options), new Palette(options.Color)).Write();
                break;
            case DiffFormat.Json:
                ChangeJson.Write(Changes, writer);
                break;
            case DiffFormat.DeepDiff:
                DeepDiffReport.Write(Changes, writer);
                break;
            case DiffFormat.Markdown:
                ChangeMarkdown.Write(new ChangeListing(this, options), writer);
                break;
            case DiffFormat.Html:
                ChangePage.Write(new ChangeListing(this, options), writer);
                break;
            default:
                throw new ArgumentOutOfRangeException(nameof(format));
        }
    }

    /// <summary>The console format without colour, with the first 200 changes. It suits the message of a failed test.</summary>
    public override string ToString()
    {
        using var text = new StringWriter(CultureInfo.InvariantCulture);
        Write(text, DiffFormat.Console, new DiffWriteOptions { MaxChanges = ChangesInAMessage });
        return text.ToString();
    }
}
