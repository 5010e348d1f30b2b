namespace Plumbline;

/// <summary>Ends lines with a line feed, so that a report has the same bytes on every platform.</summary>
internal static class Lines
{
    public static void Line(this TextWriter writer, string text = "")
    {
        writer.Write(text);
        writer.Write('\n');
    }
}
