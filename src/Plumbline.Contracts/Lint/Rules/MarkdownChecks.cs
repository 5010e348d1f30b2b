using System.Text;

namespace Plumbline.Contracts;

/// <summary>Titles and descriptions that a careless documentation page would run.</summary>
internal static class MarkdownChecks
{
    public static void NoEval(LintContext context) => Find(context, HasEval, "a call of eval(");

    public static void NoScript(LintContext context) => Find(context, HasScript, "a <script> tag");

    private static void Find(LintContext context, Func<Value, bool> isIn, string what)
    {
        foreach (var text in context.Index.Prose.Where(isIn))
        {
            context.Report(text, $"this text has {what}, which a page that shows it might run");
        }
    }

    private static bool HasEval(Value text)
    {
        // Not the end of a word such as "retrieval(s)".
        for (var rest = text.Utf8; rest.IndexOf("eval("u8) is var at and >= 0; rest = rest[(at + 4)..])
        {
            if (at == 0 || !char.IsAsciiLetterOrDigit((char)rest[at - 1]))
            {
                return true;
            }
        }

        return false;
    }

    private static bool HasScript(Value text)
    {
        for (var rest = text.Utf8; rest.IndexOf((byte)'<') is var at and >= 0;)
        {
            rest = rest[(at + 1)..];
            if (rest.Length >= 6 && Ascii.EqualsIgnoreCase(rest[..6], "script"u8))
            {
                return true;
            }
        }

        return false;
    }
}
