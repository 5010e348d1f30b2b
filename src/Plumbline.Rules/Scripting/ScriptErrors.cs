using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Jint;
using Jint.Runtime;

namespace Plumbline.Rules;

/// <summary>Words what went wrong in a script, and finds its place in the user's own code.</summary>
internal sealed partial class ScriptErrors(ScriptLimits limits)
{
    private readonly Dictionary<string, SourceText> _sources = [];

    /// <summary>Gives a script's text, and keeps it to show the line of an error.</summary>
    public string Remember(SourceText script)
    {
        _sources[script.Name] = script;
        return Encoding.UTF8.GetString(script.Span);
    }

    public PlumblineException Explain(Exception fault)
    {
        var place = PlaceOf(fault);
        var file = place is null && _sources.Count == 1 ? $"{_sources.Keys.First()}: " : "";
        return new PlumblineException(file + CauseOf(fault), place, fault);
    }

    [GeneratedRegex(@" \([^\n]*\d+:\d+\)$")]
    private static partial Regex TrailingPlace();

    [GeneratedRegex(@":(\d+):(\d+)\)?\r?$", RegexOptions.Multiline)]
    private static partial Regex FramePlace();

    private string CauseOf(Exception fault) => fault switch
    {
        StatementsCountOverflowException => $"the script passed its limit of {limits.Statements} statements",
        RegexMatchTimeoutException => $"a regular expression passed its limit of {limits.RegexTime.TotalSeconds} s",
        TimeoutException => $"the script passed its limit of {limits.Time.TotalSeconds} s",
        MemoryLimitExceededException or OutOfMemoryException => $"the script passed its limit of {limits.MemoryBytes / (1024 * 1024)} MB of memory",
        RecursionDepthOverflowException or InsufficientExecutionStackException => "the script nests or recurses too deeply",
        PlumblineException unfit => $"the script gave a value that cannot be used: {unfit.Cause}",
        JavaScriptException { Message: "" } => "the script threw a value that has no message",
        _ => TrailingPlace().Replace(fault.Message, ""),
    };

    private SourceLocation? PlaceOf(Exception fault)
    {
        if (JintException.TryGetJavaScriptLocation(fault, out var place) && _sources.TryGetValue(place.SourceFile ?? "", out var source))
        {
            return Locate(source, place.Start.Line, place.Start.Column + 1);
        }

        var frames = JintException.TryGetJavaScriptCallStack(fault, out var stack) ? stack ?? "" : "";
        return FramePlace().Matches(frames).SelectMany(frame => _sources.Values
            .Where(script => frames.AsSpan(0, frame.Index).EndsWith(script.Name))
            .Select(script => Locate(script, Number(frame.Groups[1]), Number(frame.Groups[2])))).FirstOrDefault();

        static int Number(Group digits) => int.TryParse(digits.ValueSpan, CultureInfo.InvariantCulture, out var number) ? number : 1;
    }

    private static SourceLocation Locate(SourceText script, int line, int column)
    {
        var text = Encoding.UTF8.GetString(script.Span);
        var lineStart = text.Split('\n').Take(line - 1).Sum(earlier => earlier.Length + 1);
        return script.Locate(script.Start + Encoding.UTF8.GetByteCount(text.AsSpan(0, (int)Math.Clamp(lineStart + (column - 1L), 0, text.Length))));
    }
}
