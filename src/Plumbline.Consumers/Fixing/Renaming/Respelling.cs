namespace Plumbline.Consumers;

/// <summary>Changes a name where it is written. An edit with no file says that it cannot be done.</summary>
internal static class Respelling
{
    private static readonly HashSet<string> Reserved = [.. ("and as assert async await base bool break case catch checked class const continue decimal def default del delegate do double elif else enum event except "
        + "false finally fixed float for from global if import in int interface internal is lambda lock long namespace new not null object operator or out override params pass private public raise "
        + "readonly ref return short static string switch this true try using virtual while with yield None True False").Split(' ')];

    public static Edit At(Code code, Place place, string old, string wanted)
    {
        if (!code.File.Text.AsSpan(place.Start..place.End).SequenceEqual(old))
        {
            return default;
        }

        var isScript = code.File.Language == Language.JavaScript;
        var key = Spelling.IsIdentifier(wanted) && (isScript || !Reserved.Contains(wanted)) ? wanted : isScript ? Spelling.Key(wanted, code.Layout.Quote) : null;
        var around = code.Tree.Around<Syntax>(place);
        if (around.Take(4).OfType<EntrySyntax>().FirstOrDefault() is { IsShorthand: true } entry && entry.Key!.End == place.End)
        {
            return key is null ? default : code.Insert(entry.Start, isScript ? $"{key}: " : $"{key} = ");
        }

        return around[0] switch
        {
            TextSyntax { IsBare: false } or TemplateSyntax => Spelling.IsInert(wanted) ? Edit.Replace(place, wanted) : default,
            _ when key is null => default,
            MemberSyntax member when key != wanted => code.File.Text[place.Start - 1] != '.' ? default : new Edit(code.File, place.Start - (member.IsOptional ? 0 : 1), place.End, $"[{key}]"),
            _ => Edit.Replace(place, key),
        };
    }

    /// <summary>Each <c>x.name</c>, <c>x["name"]</c> and <c>x.get("name")</c> under a node, with its <c>x</c>; and each pattern that takes the name.</summary>
    public static IEnumerable<(Place Place, Syntax Target)> Accesses(Code code, Syntax scope, string name) => scope.Descendants()
        .Select((Place Place, Syntax Target) (node) => node switch
        {
            MemberSyntax member when member.Name == name => (new Place(code.File, member.End - name.Length, member.End), member.Target),
            IndexSyntax { Index: TextSyntax key } index when key.Value == name => (ContentOf(code, key), index.Target),
            CallSyntax { Callee: MemberSyntax { Name: "get" or "put" or "set" or "has" or "pop" or "remove" or "delete" or "containsKey" } method, Arguments: [TextSyntax key, ..] } when key.Value == name =>
                (ContentOf(code, key), method.Target),
            _ => default,
        }).Where(access => access.Place.Exists).Concat(Patterns(scope).SelectMany(pattern => pattern.Entries.Select(entry => entry.Key).OfType<TextSyntax>()
            .Where(key => key.Value == name).Select(key => (ContentOf(code, key), (Syntax)pattern))));

    private static IEnumerable<ObjectSyntax> Patterns(Syntax scope) => scope.Descendants()
        .Select(node => node switch { ParameterSyntax parameter => parameter.Target, VariableSyntax variable => variable.Target, ForEachSyntax loop => loop.Item, _ => null })
        .Where(target => target is ObjectSyntax or ListSyntax).SelectMany(target => target!.Descendants()).OfType<ObjectSyntax>();

    public static Place ContentOf(Code code, TextSyntax text) => new(code.File, text.ContentStart, text.ContentStart + text.Value.Length);

    /// <summary>What is sent may also be read back. Its own variable follows the new name; a function that it is passed to cannot.</summary>
    public static IEnumerable<Edit> OfLocalUses(Workspace space, Problem problem, string wanted)
    {
        var (name, code) = (problem.Name!, space.CodeOf(problem.Name!.Place.File!));
        var around = code.Tree.Around<Syntax>(name.Place);
        var scope = around.FindLast(node => node is FunctionSyntax) ?? around[^1];
        var accesses = Accesses(code, scope, name.Text).ToList();
        var holder = accesses.Find(access => access.Place == name.Place).Target
            ?? around.Take(4).Select(node => (node as VariableSyntax)?.Target ?? (node as AssignSyntax)?.Target).FirstOrDefault(target => target is not null);
        var own = accesses.Where(access => holder is not null && code.TextOf(access.Target) == code.TextOf(holder)).Select(access => At(code, access.Place, name.Text, wanted));

        var functions = problem.Call.Callers.Append(problem.Call.Site).SkipWhile(site => !new Place(code.File, scope).Contains(site)).Skip(1)
            .SelectMany(site => space.CodeOf(site.File!).Tree.Around<FunctionSyntax>(site).Take(1).Select(function => (Code: space.CodeOf(site.File!), Function: (FunctionSyntax)function)));
        return functions.Any(inner => inner.Function != scope && Accesses(inner.Code, inner.Function, name.Text)
            .Any(access => access.Target is NameSyntax target && inner.Function.Parameters.Any(parameter => (parameter.Target as NameSyntax)?.Name == target.Name))) ? [default] : own;
    }
}
