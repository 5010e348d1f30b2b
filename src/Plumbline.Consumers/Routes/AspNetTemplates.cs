using System.Text;

namespace Plumbline.Consumers;

/// <summary>Turns ASP.NET Core's route patterns into templates.</summary>
internal static class AspNetTemplates
{
    public static IEnumerable<string> Of(Symbolic? pattern) => RouteTable.TextsOf(pattern).SelectMany(Of);

    /// <summary>One for each number of optional parameters that are left out. Each is empty or starts with a slash, and none ends with one.</summary>
    public static IEnumerable<string> Of(string pattern)
    {
        var template = new StringBuilder("/");
        var shorter = new List<string>();
        for (var at = pattern.StartsWith('~') ? 1 : 0; at < pattern.Length; at++)
        {
            if (pattern[at] != '{')
            {
                template.Append(pattern[at]);
                if (pattern[at] is not ('/' or '.'))
                {
                    shorter.Clear();
                }

                continue;
            }

            var end = CloseOf(pattern, at);
            var (whole, name) = (pattern[(at + 1)..end], pattern[(at + 1)..end].TrimStart('*').Split(':', '=', '?')[0]);
            if (whole.EndsWith('?') || whole.StartsWith('*') || whole[(whole.LastIndexOf(')') + 1)..].Contains('='))
            {
                shorter.Add(template.ToString().TrimEnd('.'));
            }
            else
            {
                shorter.Clear();
            }

            template.Append(whole.StartsWith('*') ? "{*" : "{").Append(name).Append('}');
            at = end;
        }

        return shorter.Append(template.ToString()).Select(path => string.Concat(path.Split('/', StringSplitOptions.RemoveEmptyEntries).Select(segment => $"/{segment}")));
    }

    // A constraint writes its own braces twice.
    private static int CloseOf(string pattern, int open)
    {
        var at = open;
        while (at < pattern.Length && (pattern[at] != '}' || pattern.AsSpan(at).StartsWith("}}")))
        {
            at += pattern[at] == '}' ? 2 : 1;
        }

        return at;
    }
}
