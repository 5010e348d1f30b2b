using System.Text.RegularExpressions;

namespace Plumbline.Consumers;

/// <summary>Masks the credentials in a line of code, where they are arguments and parts of URLs more often than the values of keys. The length is kept.</summary>
internal static partial class CodeSecrets
{
    private static readonly string[] CodeEndings = ["auth", "cookies", "authenticationheadervalue", "passwordauthentication", "subscriptionkey", "btoa", "pwd"];
    private static readonly string[] UrlNames = ["key", "sig", "signature", "auth", "sid", "session", "sessionid", "jsessionid", "jwt", "pass", "pwd"];

    /// <summary>A random key may have few digits, but it has far more capitals than a name in camel case.</summary>
    public static bool IsKey(string word) => Secrets.LooksLikeKey(word)
        || (word.Length >= 20 && word.All(char.IsAsciiLetterOrDigit) && word.Count(char.IsAsciiLetterUpper) * 3 >= word.Length);

    public static string Mask(string line)
    {
        var masked = line.ToCharArray();
        var values = UserInfo().Matches(line).Select(match => match.Groups["value"])
            .Concat(UrlParameter().Matches(line).Where(match => IsSecretInUrl(match.Groups["name"].Value)).Select(match => match.Groups["value"]));
        foreach (var value in values)
        {
            masked.AsSpan(value.Index, value.Length).Fill('*');
        }

        foreach (Match word in Word().Matches(line))
        {
            var before = word.Index == 0 ? ' ' : line[word.Index - 1];
            if ((IsQuote(before) || before is '/' or ':' or '=') && IsKey(word.Value))
            {
                masked.AsSpan(word.Index, word.Length).Fill('*');
            }
            else if (before is not ('/' or '?' or '&' or '{') || (before == '{' && line.AsSpan(word.Index + word.Length).StartsWith(':')))
            {
                MaskValueOf(word, line, masked);
            }
        }

        return new string(masked);
    }

    private static bool IsQuote(char letter) => letter is '"' or '\'' or '`';

    private static bool IsSecretInUrl(string name) => Secrets.LooksSecret(name) || UrlNames.Contains(name.Split('-', '_')[^1].ToLowerInvariant());

    /// <summary>Masks the strings in what is assigned to a secret name, passed to it, or passed after it.</summary>
    private static void MaskValueOf(Match name, string line, char[] masked)
    {
        if (!(Secrets.LooksSecret(name.Value) || CodeEndings.Any(Names.Plain(name.Value).EndsWith)) || Separator().Match(line, name.Index + name.Length) is not { Success: true } separator)
        {
            return;
        }

        var isCall = separator.Length == 0;
        for (var (i, depth) = (separator.Index + separator.Length, 0); i < line.Length && depth >= 0 && (depth > 0 || line[i] is not (',' or ';')); i++)
        {
            depth += line[i] switch { '(' or '[' or '{' => 1, ')' or ']' or '}' => isCall && depth == 1 ? -2 : -1, _ => 0 };
            if (IsQuote(line[i]))
            {
                var end = i + 1;
                while (end < line.Length && line[end] != line[i])
                {
                    end = Math.Min(line.Length, end + (line[end] == '\\' ? 2 : 1));
                }

                // Keys and URLs are what findings point at.
                var text = line.AsSpan((i + 1)..end);
                var isKey = line.AsSpan(end) is [_, ':', ..] || line.AsSpan(0, i) is [.., not (' ' or '=' or ':' or '('), '['];
                if (!isKey && !text.StartsWith('/') && !text.Contains("://", StringComparison.Ordinal) && !text.Contains("}/", StringComparison.Ordinal))
                {
                    masked.AsSpan((i + 1)..end).Fill('*');
                }

                i = end;
            }
        }
    }

    [GeneratedRegex("""://(?:[^/\s"'`:@]*:)?(?<value>[^/\s"'`]+)@""")]
    private static partial Regex UserInfo();

    [GeneratedRegex("""[?&;#](?<name>[\w-]+)=(?:["'] *\+ *["'])?(?<value>[^&#\s"'`${][^&#\s"'`]*)""")]
    private static partial Regex UrlParameter();

    [GeneratedRegex(@"\w[\w-]*")]
    private static partial Regex Word();

    [GeneratedRegex("""\G(?:(?=\()|\\?["'`] *,|(?:\\?["'`]\]?)? *(?::=?|=(?![=>])))""")]
    private static partial Regex Separator();
}
