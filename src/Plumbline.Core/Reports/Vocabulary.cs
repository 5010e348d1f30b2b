namespace Plumbline;

/// <summary>The words that a setting accepts, and what each means.</summary>
/// <typeparam name="T">The type of the meanings.</typeparam>
public sealed class Vocabulary<T>
{
    private readonly (string Word, T Meaning)[] _entries;

    internal Vocabulary((string Word, T Meaning)[] words, (string Word, T Meaning)[]? synonyms = null)
    {
        _entries = [.. words, .. synonyms ?? []];
        Words = Array.ConvertAll(words, entry => entry.Word);
    }

    /// <summary>The words to offer a user, without their synonyms.</summary>
    public IReadOnlyList<string> Words { get; }

    /// <summary>Looks up a word or a synonym in any letter case.</summary>
    public bool TryParse(string word, out T meaning)
    {
        var index = Array.FindIndex(_entries, entry => entry.Word.Equals(word, StringComparison.OrdinalIgnoreCase));
        meaning = index < 0 ? default! : _entries[index].Meaning;
        return index >= 0;
    }
}
