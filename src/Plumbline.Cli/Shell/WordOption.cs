using System.CommandLine;

namespace Plumbline.Cli;

/// <summary>An option whose value is one of a few words, in any letter case.</summary>
internal sealed class WordOption<T> : Option<string>
{
    private readonly Vocabulary<T> _vocabulary;

    public WordOption(Vocabulary<T> vocabulary, string name, params string[] aliases)
        : base(name, aliases)
    {
        _vocabulary = vocabulary;
        HelpName = string.Join('|', vocabulary.Words);
        Validators.Add(result =>
        {
            if (result.Tokens is [{ Value: var word }] && !vocabulary.TryParse(word, out _))
            {
                result.AddError($"{name} takes one of {string.Join(", ", vocabulary.Words)}, not '{word}'");
            }
        });
    }

    public T ValueOr(ParseResult parse, T otherwise) => parse.GetValue(this) is { } word && _vocabulary.TryParse(word, out var meaning) ? meaning : otherwise;
}
