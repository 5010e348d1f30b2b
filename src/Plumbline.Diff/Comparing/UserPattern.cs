using System.Text.RegularExpressions;

namespace Plumbline.Diff;

/// <summary>A user's regular expression, which cannot run without end.</summary>
internal sealed class UserPattern
{
    private static readonly TimeSpan LongestMatch = TimeSpan.FromSeconds(1);

    private readonly Regex _regex;

    /// <exception cref="PlumblineException">It is not a regular expression.</exception>
    public UserPattern(string pattern, bool ignoresCase = false)
    {
        var options = RegexOptions.CultureInvariant | (ignoresCase ? RegexOptions.IgnoreCase : RegexOptions.None);
        try
        {
            _regex = Compile(pattern, options);
        }
        catch (ArgumentException fault)
        {
            throw new PlumblineException($"{JsonText.Quote(pattern)} is not a regular expression: {fault.Message}", inner: fault);
        }
    }

    public bool IsMatch(ReadOnlySpan<char> text)
    {
        try
        {
            return _regex.IsMatch(text);
        }
        catch (RegexMatchTimeoutException fault)
        {
            throw new PlumblineException($"the regular expression {JsonText.Quote(_regex.ToString())} ran past its limit of a second on one text", inner: fault);
        }
    }

    private static Regex Compile(string pattern, RegexOptions options)
    {
        try
        {
            return new Regex(pattern, options | RegexOptions.NonBacktracking);
        }
        catch (NotSupportedException)
        {
            // Lookarounds and back-references need backtracking.
            return new Regex(pattern, options, LongestMatch);
        }
    }
}
