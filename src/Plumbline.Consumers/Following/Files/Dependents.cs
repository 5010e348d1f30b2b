namespace Plumbline.Consumers;

/// <summary>Finds the files that may use a file, so that the callers of a wrapper are followed though they name no HTTP library.</summary>
internal sealed class Dependents(SourceIndex index)
{
    private readonly Dictionary<Language, ILookup<string, (string Specifier, SourceFile File)>> _byWord = [];
    private readonly Dictionary<(Language, string), ILookup<string, SourceFile>> _resolved = [];
    private readonly HashSet<(Language, string)> _asked = [];

    public IEnumerable<SourceFile> Of(ModuleValue module)
    {
        var file = module.File;
        var isNominal = file.Language is Language.CSharp or Language.Java;
        if (!_byWord.TryGetValue(file.Language, out var uses))
        {
            uses = _byWord[file.Language] = index.Files.Where(other => other.Language == file.Language && !index.UsesLibrary(other))
                .SelectMany(other => Specifiers(other).Select(specifier => (Specifier: specifier, File: other))).ToLookup(use => LastWord(use.Specifier, file.Language));
        }

        return isNominal
            ? module.Syntax.Body.OfType<ClassSyntax>().SelectMany(type => type.Bases.Select(parent => parent.Name).Prepend(type.Name ?? ""))
                .Where(name => _asked.Add((file.Language, name))).SelectMany(name => uses[name]).Select(use => use.File)
            : Importers(uses, SourceIndex.StemOf(file), file).Concat(Importers(uses, "", file)).Concat(file.Language == Language.Go ? index.Beside(file) : []);
    }

    /// <summary>The word that an import ends with, as <see cref="SourceIndex.StemOf"/> has it. Empty where it names only a way to a folder.</summary>
    private static string LastWord(string specifier, Language language)
    {
        var last = specifier[(specifier.LastIndexOf(language == Language.Python ? '.' : '/') + 1)..];
        last = language == Language.JavaScript && SourceFile.LanguageOf(last) is not null ? Path.GetFileNameWithoutExtension(last) : last;
        return last is "." or ".." or "index" ? "" : last;
    }

    // Resolving is slow, so only the imports that end in a word that is asked about are resolved, once.
    private IEnumerable<SourceFile> Importers(ILookup<string, (string Specifier, SourceFile File)> uses, string word, SourceFile file)
    {
        if (!_resolved.TryGetValue((file.Language, word), out var byTarget))
        {
            byTarget = _resolved[(file.Language, word)] = uses[word].ToLookup(use => index.Resolve(use.File, use.Specifier) is { } target ? UnitOf(target) : "", use => use.File);
        }

        return byTarget[UnitOf(file)];
    }

    private static string UnitOf(SourceFile file) => file.Language == Language.Go ? Path.GetDirectoryName(file.FullPath)! : file.FullPath;

    private HashSet<string> Specifiers(SourceFile file) => file.Language switch
    {
        Language.JavaScript => Mentions.Specifiers(file.Utf8),
        Language.Python or Language.Go => Mentions.Imports(file.Utf8),
        _ => Mentions.Types(file.Utf8, index.DeclaredTypes(file.Language)),
    };
}
