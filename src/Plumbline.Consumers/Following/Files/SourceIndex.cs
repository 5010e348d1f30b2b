using System.Runtime.InteropServices;
using System.Text;

namespace Plumbline.Consumers;

/// <summary>A consumer's files, and where an import or a type's name leads among them. It parses nothing.</summary>
internal sealed class SourceIndex
{
    private static readonly string[] ScriptEndings = ["", ".ts", ".tsx", ".js", ".jsx", ".mjs", ".cjs", ".mts", ".cts", "/index.ts", "/index.tsx", "/index.js", "/index.jsx", "/index.mjs", ".d.ts"];
    private static readonly string[] PythonEndings = [".py", "/__init__.py"];

    private readonly Dictionary<string, SourceFile> _byPath = [];
    private readonly ILookup<string, SourceFile> _byFolder;
    private readonly ILookup<string, SourceFile> _byStem;
    private readonly HashSet<SourceFile> _usingLibraries;
    private readonly Dictionary<Language, Dictionary<string, List<SourceFile>>> _declaring = [];
    private readonly Dictionary<(Language, string, string), bool> _mentioned = [];
    private ILookup<string, SourceFile>? _extending;

    public SourceIndex(IReadOnlyList<SourceFile> files, IReadOnlyList<Library> libraries)
    {
        Files = files;
        foreach (var file in files)
        {
            _byPath[file.FullPath] = file;
        }

        _byFolder = files.ToLookup(file => FolderOf(file.FullPath));
        _byStem = files.ToLookup(StemOf);
        var words = libraries.SelectMany(library => library.Words.Select(word => (library.Language, Word: word))).Distinct().ToLookup(entry => entry.Language, entry => Encoding.UTF8.GetBytes(entry.Word));
        _usingLibraries = [.. files.Where(file => words[file.Language].Any(word => Mentions.HasWord(file.Utf8, word)))];
    }

    public IReadOnlyList<SourceFile> Files { get; }

    /// <summary>The word by which other files import a file: its name, or its folder's for an index or a package.</summary>
    public static string StemOf(SourceFile file)
    {
        var stem = Path.GetFileNameWithoutExtension(file.FullPath);
        return file.Language == Language.Go || stem is "index" or "__init__" ? Path.GetFileName(FolderOf(file.FullPath)) : stem;
    }

    public bool UsesLibrary(SourceFile file) => _usingLibraries.Contains(file);

    /// <summary>Whether some file of a language has a text, or two.</summary>
    public bool Mention(Language language, string text, string also = "")
    {
        if (!_mentioned.TryGetValue((language, text, also), out var known))
        {
            var (first, second) = (Encoding.UTF8.GetBytes(text), Encoding.UTF8.GetBytes(also));
            _mentioned[(language, text, also)] = known = Files.Any(file => file.Language == language && file.Utf8.AsSpan().IndexOf(first) >= 0 && file.Utf8.AsSpan().IndexOf(second) >= 0);
        }

        return known;
    }

    /// <summary>The files of a file's language in its folder, itself among them.</summary>
    public IEnumerable<SourceFile> Beside(SourceFile file) => _byFolder[FolderOf(file.FullPath)].Where(other => other.Language == file.Language);

    public SourceFile? At(string fullPath) => _byPath.GetValueOrDefault(fullPath);

    /// <summary>The files of C# or Java that seem to declare a type.</summary>
    public IReadOnlyList<SourceFile> Declaring(Language language, string name) => DeclaredTypes(language).GetValueOrDefault(name) ?? [];

    public Dictionary<string, List<SourceFile>> DeclaredTypes(Language language)
    {
        if (!_declaring.TryGetValue(language, out var declaring))
        {
            declaring = _declaring[language] = [];
            foreach (var file in language is Language.CSharp or Language.Java ? Files.Where(file => file.Language == language) : [])
            {
                foreach (var name in Mentions.DeclaredTypes(file.Utf8))
                {
                    (CollectionsMarshal.GetValueRefOrAddDefault(declaring, name, out _) ??= []).Add(file);
                }
            }
        }

        return declaring;
    }

    /// <summary>The files of C# that seem to declare an extension method.</summary>
    public IEnumerable<SourceFile> Extending(string name) => (_extending ??= Files.Where(file => file.Language == Language.CSharp)
        .SelectMany(file => Mentions.ExtensionMethods(file.Utf8).Select(method => (Method: method, File: file))).ToLookup(entry => entry.Method, entry => entry.File))[name];

    /// <summary>A module inside a package of Python.</summary>
    public SourceFile? Submodule(SourceFile package, string name) =>
        package.FullPath.EndsWith("/__init__.py", StringComparison.Ordinal) ? First($"{FolderOf(package.FullPath)}/{name}", PythonEndings) : null;

    /// <summary>The file that an import names, or a file of the package of Go.</summary>
    public SourceFile? Resolve(SourceFile from, string specifier)
    {
        var folder = FolderOf(from.FullPath);
        switch (from.Language)
        {
            case Language.JavaScript when specifier.StartsWith('.'):
                var path = Normalized(folder, specifier);
                return First(path, ScriptEndings) ?? (Path.GetExtension(path) is ".js" or ".jsx" or ".mjs" or ".cjs" ? First(Path.ChangeExtension(path, null), ScriptEndings) : null);

            // An alias such as @/api or src/api is looked for from each folder above. A single bare word is a package.
            case Language.JavaScript when specifier.IndexOf('/', StringComparison.Ordinal) is var slash and > 0:
                var rest = specifier[0] is '@' or '~' or '#' or '$' ? slash == 1 ? specifier[2..] : specifier[1..] : specifier;
                return Above(folder).Select(root => First($"{root}/{rest}", ScriptEndings) ?? First($"{root}/src/{rest}", ScriptEndings)).FirstOrDefault(file => file is not null);
            case Language.Python:
                var dots = specifier.Length - specifier.TrimStart('.').Length;
                var relative = specifier[dots..].Replace('.', '/');
                return dots > 0 ? First(Normalized(folder, string.Concat(Enumerable.Repeat("../", dots - 1)) + relative), PythonEndings)
                    : Above(folder).Where(root => At($"{root}/__init__.py") is null).Select(root => First($"{root}/{relative}", PythonEndings) ?? First($"{root}/src/{relative}", PythonEndings))
                        .FirstOrDefault(file => file is not null && file != from);

            // The standard library's paths have no dot, but neither need a local module's, so its names are ruled out.
            case Language.Go when specifier.Split('/') is [not ("net" or "encoding" or "io" or "os" or "path" or "log" or "text" or "html" or "crypto" or "math" or "mime"), .., var last]:
                return _byStem[last].Where(file => file.Language == Language.Go && FolderOf(file.FullPath) != folder).MaxBy(file => SharedEnd(FolderOf(file.FullPath), specifier));
            default:
                return null;
        }
    }

    private static string FolderOf(string path) => path[..Math.Max(0, path.LastIndexOf('/'))];

    private static string Normalized(string folder, string relative) =>
        relative.Contains('\0', StringComparison.Ordinal) ? "" : Path.GetFullPath($"{folder}/{relative}").Replace('\\', '/').TrimEnd('/');

    private static int SharedEnd(string a, string b) => a.Reverse().Zip(b.Reverse()).TakeWhile(pair => pair.First == pair.Second).Count();

    private static IEnumerable<string> Above(string folder)
    {
        for (; folder != ""; folder = FolderOf(folder))
        {
            yield return folder;
        }
    }

    private SourceFile? First(string path, string[] endings) => endings.Select(ending => At(path + ending)).FirstOrDefault(file => file is not null);
}
