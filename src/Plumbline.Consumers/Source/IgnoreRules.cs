using System.Runtime.InteropServices;
using System.Text;

namespace Plumbline.Consumers;

/// <summary>What git ignores in the folder that a walk has come to. The user's global excludes are left out, so that every machine reads the same files.</summary>
internal sealed class IgnoreRules
{
    private readonly List<string> _path = [];
    private readonly List<(int Depth, IgnorePattern[] Patterns, bool IsRoot)> _files = [];

    /// <summary>
    /// The rules of the folders above this one, up to its repository's root if it has one. Where they ignore the folder itself
    /// there are none, since the user asked for it.
    /// </summary>
    public static IgnoreRules Above(string folder)
    {
        var chain = new List<DirectoryInfo> { new(folder) };
        while (!Path.Exists(Path.Join(chain[0].FullName, ".git")) && chain[0].Parent is { } parent)
        {
            chain.Insert(0, parent);
        }

        var rules = new IgnoreRules();
        for (var i = 0; i < chain.Count - 1; i++)
        {
            rules.Enter(chain[i].FullName, hasRules: true, isRoot: i == 0);
            if (rules.Ignores(chain[i + 1].Name, isFolder: true))
            {
                rules = new IgnoreRules();
            }
        }

        return rules;
    }

    /// <param name="folder">A folder of the present one.</param>
    /// <param name="hasRules">Whether it may have a .gitignore file.</param>
    /// <param name="isRoot">Whether it is a repository's root, where the rules from above end.</param>
    public void Enter(string folder, bool hasRules, bool isRoot)
    {
        _path.Add(AsBytes(Path.GetFileName(folder)));
        IEnumerable<string> lines = [.. isRoot ? LinesOf(ExcludesOf(folder)) : [], .. hasRules ? LinesOf(Path.Join(folder, ".gitignore")) : []];
        if (hasRules || isRoot)
        {
            _files.Add((_path.Count, [.. lines.Select(IgnorePattern.Parse).OfType<IgnorePattern>().Reverse()], isRoot));
        }
    }

    public void Leave()
    {
        _files.RemoveAll(file => file.Depth == _path.Count);
        _path.RemoveAt(_path.Count - 1);
    }

    /// <summary>Judges an entry of the present folder. The deepest file decides, and in it the last line.</summary>
    public bool Ignores(string name, bool isFolder)
    {
        _path.Add(AsBytes(name));
        IgnorePattern? decisive = null;
        for (var i = _files.Count - 1; i >= 0 && decisive is null; i = _files[i].IsRoot ? -1 : i - 1)
        {
            foreach (var pattern in _files[i].Patterns)
            {
                if (pattern.Matches(CollectionsMarshal.AsSpan(_path)[_files[i].Depth..], isFolder))
                {
                    decisive = pattern;
                    break;
                }
            }
        }

        _path.RemoveAt(_path.Count - 1);
        return decisive is { Includes: false };
    }

    private static string AsBytes(string name) => Ascii.IsValid(name) ? name : Encoding.Latin1.GetString(Encoding.UTF8.GetBytes(name));

    // In a worktree or a submodule, .git is a file that says where the repository is.
    private static string ExcludesOf(string root)
    {
        var git = Path.Join(root, ".git");
        if (LinesOf(git) is [var line, ..] && line.Split("gitdir:", 2) is ["", var target] && !target.Contains('\0'))
        {
            git = Path.Combine(root, Encoding.UTF8.GetString(Encoding.Latin1.GetBytes(target.Trim(' '))));
            git = Path.Combine(git, LinesOf(Path.Join(git, "commondir")).FirstOrDefault() ?? "");
        }

        return Path.Join(git, "info", "exclude");
    }

    private static string[] LinesOf(string path)
    {
        try
        {
            // Git follows no link to such a file. A pipe, which would never end, has no length.
            var bytes = new FileInfo(path) is { Exists: true, LinkTarget: null, Length: > 0 and < Limits.DocumentBytes } ? File.ReadAllBytes(path).AsSpan() : [];
            return Encoding.Latin1.GetString(bytes.StartsWith(TextDecoding.Utf8Mark) ? bytes[3..] : bytes).Split(["\r\n", "\n"], StringSplitOptions.RemoveEmptyEntries);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return [];
        }
    }
}
