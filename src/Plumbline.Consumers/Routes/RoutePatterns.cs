using System.Text;

namespace Plumbline.Consumers;

/// <summary>Turns the frameworks' path patterns into templates. From a part that no template can say, the rest is unknown.</summary>
internal static class RoutePatterns
{
    private const int MostVariants = 16;

    /// <summary><c>&lt;int:id&gt;</c> of Django, and <c>{id:int}</c> of FastAPI.</summary>
    public static string FromPython(string pattern)
    {
        var template = new StringBuilder();
        for (var at = 0; at < pattern.Length; at++)
        {
            var close = pattern[at] is '<' or '{' ? pattern.IndexOf(pattern[at] == '<' ? '>' : '}', at) : -1;
            if (close < 0)
            {
                template.Append(pattern[at]);
                continue;
            }

            var parts = pattern[(at + 1)..close].Split(':');
            var (name, converter) = pattern[at] == '<' ? (parts[^1], parts[0]) : (parts[0], parts[^1]);
            template.Append(parts.Length > 1 && converter == "path" ? "{*" : "{").Append(name).Append('}');
            at = close;
        }

        return template.ToString();
    }

    /// <summary>A path of Express 4 or 5: one template for each choice of its optional parts.</summary>
    public static List<string> FromExpress(string pattern)
    {
        List<string> templates = [""];
        for (var at = 0; at < pattern.Length;)
        {
            var (start, c) = (at++, pattern[at - 1]);
            var (part, isOptional) = ($"{c}", false);
            if (c is ':' or '*' || pattern.AsSpan(start).StartsWith("(.*)"))
            {
                at = c == '(' ? start : WordEnd(pattern, at);
                var (name, end) = (at > start + 1 ? pattern[(start + 1)..at] : "rest", GroupEnd(pattern, at));
                var suffix = c == ':' && end < pattern.Length && pattern[end] is '?' or '*' or '+' ? pattern[end] : ' ';
                part = c == '*' || suffix is '*' or '+' || Spreads(pattern[at..end]) ? $"{{*{name}}}" : $"{{{name}}}";
                (isOptional, at) = (suffix == '?', end + (suffix == ' ' ? 0 : 1));
            }
            else if (c == '{' && pattern.IndexOf('}', at) is var close and > 0 && !pattern.AsSpan(at..close).Contains('{'))
            {
                (part, isOptional, at) = (FromExpress(pattern[at..close])[^1], true, close + 1);
            }
            else if (c is '?' or '+' or '(' or '[' or '{' or '|' or '\\' || templates.Count > MostVariants)
            {
                return templates.ConvertAll(template => template + RouteTable.Unknown);
            }

            templates = [.. isOptional ? templates.Select(template => part is [] or ['/', ..] ? template : template.TrimEnd('/', '.')) : [], .. templates.Select(template => template + part)];
        }

        return templates;
    }

    /// <summary>A regular expression. Its anchors are dropped.</summary>
    public static string FromRegex(string pattern)
    {
        var template = new StringBuilder();
        for (var at = pattern.StartsWith('^') ? 1 : 0; at < pattern.Length; at++)
        {
            var (c, end) = (pattern[at], GroupEnd(pattern, at));
            var next = Math.Max(end, at + 1) < pattern.Length ? pattern[Math.Max(end, at + 1)] : ' ';
            if (c == '|')
            {
                return RouteTable.Unknown;
            }

            if (end > at && next is not ('?' or '*' or '+' or '{'))
            {
                var group = pattern[at..end];
                var name = group.StartsWith("(?P<", StringComparison.Ordinal) ? group[4..WordEnd(group, 4)] : "value";
                template.Append(Spreads(group) ? "{*" : "{").Append(name).Append('}');
                at = end - 1;
            }
            else if (c == '\\' && !char.IsLetterOrDigit(next))
            {
                template.Append(next);
                at++;
            }
            else if (c is '(' or '[' or '\\' or '*' or '+' or '{' || (c == '?' && at > 0 && pattern[at - 1] != '/') || (c == '.' && next is '*' or '+'))
            {
                return template + RouteTable.Unknown;
            }
            else if (c is not ('$' or '?'))
            {
                template.Append(c);
            }
        }

        return template.ToString();
    }

    private static bool Spreads(string group) => group.Replace("^/", "", StringComparison.Ordinal) is var rest
        && (rest.Contains('/') || rest.Contains(".*", StringComparison.Ordinal) || rest.Contains(".+", StringComparison.Ordinal) || rest.Contains(@"\S", StringComparison.Ordinal));

    private static int WordEnd(string text, int from) => from + text.Skip(from).TakeWhile(c => char.IsLetterOrDigit(c) || c == '_').Count();

    /// <summary>The offset past a group in parentheses that starts here; where there is none, the same offset.</summary>
    private static int GroupEnd(string text, int start)
    {
        for (var (at, depth) = (start, 0); at < text.Length && text[start] == '('; at += text[at] == '\\' ? 2 : 1)
        {
            if ((depth += text[at] == '(' ? 1 : text[at] == ')' ? -1 : 0) == 0)
            {
                return at + 1;
            }
        }

        return start;
    }
}
