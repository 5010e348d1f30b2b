namespace Plumbline.Consumers;

/// <summary>Finds the files that may use a file, so that the callers of a wrapper are followed though they name no HTTP library.</summary>
internal sealed class Dependents(SourceIndex index)
{
    private readonly Dictionary<Language, ILookup<string, SourceFile>> _byKey = [];

    public IEnumerable<SourceFile> Of(ModuleValue module)
    {
        var file = module.File;
        if (!_byKey.TryGetValue(file.Language, out var users))
        {
            users = _byKey[file.Language] = index.Files.Where(other => other.Language == file.Language && !index.UsesLibrary(other))
                .SelectMany(other => KeysUsedBy(other).Select(key => (Key: key, File: other))).ToLookup(use => use.Key, use => use.File);
        }

        return file.Language switch
        {
            Language.JavaScript => users[file.FullPath],
            Language.Python => users[SourceIndex.StemOf(file)],
            Language.Go => users[SourceIndex.StemOf(file)].Concat(index.Beside(file)),
            _ => module.Syntax.Body.OfType<ClassSyntax>().SelectMany(type => type.Bases.Select(parent => parent.Name).Prepend(type.Name ?? "")).SelectMany(name => users[name]),
        };
    }

    private IEnumerable<string> KeysUsedBy(SourceFile file) => file.Language switch
    {
        Language.JavaScript => Mentions.Specifiers(file.Utf8).Select(specifier => index.Resolve(file, specifier)?.FullPath).OfType<string>(),
        Language.Python or Language.Go => Mentions.ImportedWords(file.Utf8),
        _ => Mentions.Types(file.Utf8, index.DeclaredTypes(file.Language)),
    };
}
