using System.CommandLine;
using System.Text.RegularExpressions;
using Plumbline.Testing;

namespace Plumbline.Cli;

/// <summary>The flags that choose operations. Includes of one kind are alternatives, different kinds must all hold, and excludes win.</summary>
internal sealed class TestFilterFlags
{
    private readonly Selector[] _includes = SelectorsFor("include", "Test only");
    private readonly Selector[] _excludes = SelectorsFor("exclude", "Skip");
    private readonly Option<bool> _deprecated = new("--exclude-deprecated") { Arity = ArgumentArity.Zero, Description = "Skip deprecated operations." };

    public TestFilterFlags(Command command)
    {
        foreach (var option in _includes.Concat(_excludes).SelectMany(selector => (Option[])[selector.Texts, selector.Patterns]).Append(_deprecated))
        {
            command.Options.Add(option);
        }
    }

    /// <summary>Null when no flag chooses anything.</summary>
    public Func<ApiOperation, bool>? FilterFrom(ParseResult parse)
    {
        var (includes, excludes) = (Given(_includes), Given(_excludes));
        if (parse.GetValue(_deprecated))
        {
            excludes.Add(operation => operation.IsDeprecated);
        }

        return includes.Count + excludes.Count == 0 ? null : operation => includes.TrueForAll(holds => holds(operation)) && !excludes.Exists(holds => holds(operation));

        List<Func<ApiOperation, bool>> Given(Selector[] selectors) => [.. selectors.Select(selector => selector.TestFrom(parse)).OfType<Func<ApiOperation, bool>>()];
    }

    private static Selector[] SelectorsFor(string verb, string effect) =>
    [
        new($"--{verb}-path", $"{effect} this path template", operation => [operation.Path]),
        new($"--{verb}-method", $"{effect} this method", operation => [operation.Method], ignoresCase: true),
        new($"--{verb}-tag", $"{effect} operations with this tag", operation => operation.Tags),
        new($"--{verb}-operation-id", $"{effect} this operationId", operation => operation.OperationId is { } id ? [id] : []),
        new($"--{verb}-name", $"{effect} this operation, such as \"GET /users/{{id}}\"", operation => [$"{operation.Method} {operation.Path}"]),
    ];

    private sealed class Selector(string flag, string description, Func<ApiOperation, IEnumerable<string>> wordsOf, bool ignoresCase = false)
    {
        public Option<string[]> Texts { get; } = new(flag) { HelpName = "TEXT", Description = $"{description}. Repeatable." };

        public Option<string[]> Patterns { get; } = new($"{flag}-regex") { HelpName = "RE", Description = "The same, by a pattern." };

        public Func<ApiOperation, bool>? TestFrom(ParseResult parse)
        {
            var texts = new HashSet<string>(parse.GetValue(Texts) ?? [], ignoresCase ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal);
            var patterns = Array.ConvertAll(parse.GetValue(Patterns) ?? [], Compile);
            return texts.Count + patterns.Length == 0
                ? null
                : operation => wordsOf(operation).Any(word => texts.Contains(word) || Array.Exists(patterns, pattern => Matches(pattern, word)));
        }

        private Regex Compile(string pattern)
        {
            try
            {
                return new Regex(pattern, ignoresCase ? RegexOptions.IgnoreCase : RegexOptions.None, TimeSpan.FromSeconds(2));
            }
            catch (RegexParseException fault)
            {
                throw new UsageException($"{Patterns.Name}: {fault.Message}");
            }
        }

        private bool Matches(Regex pattern, string word)
        {
            try
            {
                return pattern.IsMatch(word);
            }
            catch (RegexMatchTimeoutException)
            {
                throw new UsageException($"{Patterns.Name}: '{pattern}' takes too long to match '{word}'");
            }
        }
    }
}
