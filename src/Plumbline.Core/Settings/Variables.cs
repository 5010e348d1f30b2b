using System.Text;

namespace Plumbline;

/// <summary>Expands <c>${NAME}</c> in values that are already parsed, so a variable can never add structure.</summary>
internal sealed class Variables(Func<string, string?> environment, string dotEnvPath)
{
    private readonly HashSet<string> _secrets = [];
    private Dictionary<string, string>? _dotEnv;

    /// <summary>The values that may be secrets.</summary>
    public SecretValues Secrets => new(_secrets);

    /// <summary>Whether an expansion failed for want of a variable.</summary>
    public bool HasMetUnset { get; private set; }

    /// <summary>Expands a value that may be anything, and remembers what to mask.</summary>
    public string ExpandText(string text, Value place) => Expand(text, place, _ => true);

    /// <summary>
    /// Expands a git ref or a path. Reports name files by these, and a masked name leads nowhere, so only a variable that
    /// is named like a secret is masked.
    /// </summary>
    public string ExpandName(string text, Value place) => Expand(text, place, Plumbline.Secrets.LooksSecret);

    /// <summary>Expands a value that must be a word of ours, such as <c>json</c> or <c>error</c>. Masking those would garble every report.</summary>
    public string ExpandWord(string text, Value place) => Expand(text, place, _ => false);

    private string Expand(string text, Value place, Predicate<string> isSecret)
    {
        var expanded = new StringBuilder();
        var position = 0;
        while (text.IndexOf("${", position, StringComparison.Ordinal) is var start and >= 0)
        {
            if (start > position && text[start - 1] == '$')
            {
                expanded.Append(text, position, start - position).Append('{');
                position = start + 2;
                continue;
            }

            var end = text.IndexOf('}', start);
            if (end < 0)
            {
                throw new PlumblineException("${ is never closed; write $${ for the characters themselves", place.Location);
            }

            expanded.Append(text, position, start - position).Append(Resolve(text[(start + 2)..end], place, isSecret));
            position = end + 1;
        }

        return expanded.Append(text.AsSpan(position)).ToString();
    }

    private string Resolve(string reference, Value place, Predicate<string> isSecret)
    {
        var parts = reference.Split(":-", 2);
        var (name, fallback) = (parts[0], parts.ElementAtOrDefault(1));
        if (name.Length == 0 || !name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '_') || fallback?.Contains("${", StringComparison.Ordinal) == true)
        {
            throw new PlumblineException("expected ${NAME} or ${NAME:-default}, with letters, digits and _ in the name and plain text as the default", place.Location);
        }

        var value = environment(name) ?? (_dotEnv ??= ReadDotEnv()).GetValueOrDefault(name);
        if (string.IsNullOrEmpty(value))
        {
            HasMetUnset |= (fallback ?? value) is null;
            return fallback ?? value ?? throw new PlumblineException($"{name} is not set in the environment or in {dotEnvPath}", place.Location);
        }

        if (isSecret(name))
        {
            _secrets.Add(value);
        }

        return value;
    }

    // It is read on demand: a .env that belongs to another tool must not fail a run that has no use for it.
    private Dictionary<string, string> ReadDotEnv() => File.Exists(dotEnvPath) ? new DotEnv(Settings.ReadText(dotEnvPath), dotEnvPath).Read() : [];
}
