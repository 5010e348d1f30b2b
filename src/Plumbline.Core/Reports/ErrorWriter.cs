namespace Plumbline;

/// <summary>Tells a person why a job could not be done, in the console format's manner and with no stack trace.</summary>
/// <param name="writer">Where the text goes.</param>
/// <param name="color">Whether to use ANSI colour.</param>
public sealed class ErrorWriter(TextWriter writer, bool color = false)
{
    private readonly Palette _palette = new(color);

    /// <summary>The settings in use, whose values from the environment are masked.</summary>
    public Settings Settings { get; set; } = Settings.None;

    /// <summary>Writes the file, place and cause, then the source line with a caret.</summary>
    public void Write(PlumblineException error)
    {
        ArgumentNullException.ThrowIfNull(error);
        error = Settings.Secrets.Mask(error);
        WriteHeading(error.Message);
        if (error.Location is { } location)
        {
            SourceSnippet.Write(writer, location, Severity.Error, _palette);
        }
    }

    /// <summary>Writes a finding of a job that has no report: an error with its source line, and any other as a note on one line.</summary>
    public void Write(Finding finding)
    {
        ArgumentNullException.ThrowIfNull(finding);
        (finding.Severity == Severity.Error ? (Action<PlumblineException>)Write : WriteNote)(new PlumblineException(finding.Message, finding.Location));
    }

    /// <summary>Writes a cause that has no place, on one line.</summary>
    public void Write(string cause) => WriteHeading(Settings.Secrets.Mask(cause));

    /// <summary>Writes, on one line, the place and cause of something that was passed over while the job went on.</summary>
    public void WriteNote(PlumblineException skipped)
    {
        ArgumentNullException.ThrowIfNull(skipped);
        writer.Line($"{_palette.Of(Severity.Info, "note")}: {VisibleText.Of(Settings.Secrets.Mask(skipped).Message)}");
    }

    private void WriteHeading(string message) => writer.Line($"{_palette.Of(Severity.Error, "error")}: {VisibleText.Of(message)}");
}
