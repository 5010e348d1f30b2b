namespace Plumbline.Consumers;

/// <summary>Gives fields and parameters the names that are certain, unless something else needs the old name where it is written.</summary>
internal sealed class RenameFixes(Workspace space)
{
    private TypedUses _typed = null!;

    public IEnumerable<Fix> For(List<Problem> problems)
    {
        var renames = problems.FindAll(problem => problem is { Name.Place.File: not null, NewName.IsCertain: true });
        _typed = new TypedUses(space, renames.Select(problem => problem.Name!));
        var mentions = space.Calls.SelectMany(way => MentionsIn(way.Match, way.Call)).ToLookup(mention => KeyOf(mention.Name));
        foreach (var same in renames.GroupBy(problem => KeyOf(problem.Name!)))
        {
            var (first, wanted) = (same.First(), same.First().NewName!.Text);
            var isAgreed = same.All(problem => problem.NewName!.Text == wanted) && !mentions[same.Key].Any(mention => mention.Objects(wanted, same));
            if (isAgreed && Edits(first, wanted, mentions[same.Key]) is [_, ..] own
                && own.Concat(same.SelectMany(problem => OfPresenceTests(problem, wanted))).ToList() is var edits && edits.TrueForAll(edit => edit.File is not null))
            {
                yield return new Fix($"rename {first.Name!.Text} to {wanted}", same.Key, [.. edits.Distinct()], [.. same]);
            }
        }
    }

    private IEnumerable<Edit> OfPresenceTests(Problem problem, string wanted) => problem.Call.PresenceTests
        .Where(test => problem.Rule != ConsumerRules.NoSuchParameter && test.Pointer == problem.Pointer)
        .Select(test => Respelling.At(space.CodeOf(test.Place.File!), test.Place, problem.Name!.Text, wanted));

    private FieldDeclaration? DeclarationOf(FieldName name) => name.Declaration ?? _typed.DeclarationAt(name.Place);

    /// <summary>Where a name is decided: at its declaration, if it has one.</summary>
    private Place KeyOf(FieldName name) => DeclarationOf(name)?.Place ?? name.Place;

    private List<Edit>? Edits(Problem problem, string wanted, IEnumerable<Mention> mentions)
    {
        var name = problem.Name!;
        if (DeclarationOf(name) is not { } declared)
        {
            var own = Respelling.At(space.CodeOf(name.Place.File!), name.Place, name.Text, wanted);
            return name.Form == NameForm.Implied ? null : problem.Rule == ConsumerRules.NoSuchParameter ? [own, .. Respelling.OfLocalUses(space, problem, wanted)] : [own];
        }

        var code = space.CodeOf(declared.File);
        return declared.Owner.Members.Any(member => member is FieldSyntax other && other != declared.Field && (other.WireName ?? other.Name).Value == wanted && other.Start != declared.Field.Start) ? null
            : declared.Field.WireName is null && declared.File.Language is Language.JavaScript or Language.Python ? _typed.Rename(declared, wanted, mentions.Select(mention => mention.Name.Place))
            : WireNames.Set(code, declared, wanted, space.Beside(declared.File));
    }

    private IEnumerable<Mention> MentionsIn(CallMatch match, ApiCall call)
    {
        // What has no operation, or is spoken for by its callers, needs no name.
        if (match.Operation is null && (!match.IsSkipped || call.IsSpokenFor))
        {
            return [];
        }

        var replies = space.Check.Held.Replies;
        var reads = call.Reads.Select(read => new Mention(read.Name, (wanted, _) => match.Operation is null || replies.At(match.Operation, read.Outcome, read.Path) is not null

            // Code that tries both names is ready for both versions.
            || (read.Need <= Need.Tested && call.Reads.Exists(other => other.Path.Parent == read.Path.Parent && other.Name.Text == wanted
                && ((other.Need <= Need.Tested && IsNear(other.Name.Place, read.Name.Place)) || call.PresenceTests.Any(test => test.Pointer == read.Path.Pointer))))));
        return reads.Concat(((SentValue?[])[call.Query, call.Body]).SelectMany(value => Sent(match, value)));
    }

    private static bool IsNear(Place one, Place other) => one.File is not null && one.File == other.File && Math.Abs(one.Location.Line - other.Location.Line) <= 1;

    private static IEnumerable<Mention> Sent(CallMatch match, SentValue? value) => value is null ? [] : value.Fields
        .Select(field => new Mention(field.Name, (wanted, problems) => !problems.Any(problem => problem.Operation == match.Operation && problem.Rule == ConsumerRules.NoSuchParameter)
            || value.Fields.Any(other => other.Name.Text == wanted)))
        .Concat(value.Fields.Select(field => field.Value).Concat(value.Items).SelectMany(inner => Sent(match, inner)));

    /// <summary>One call's use of a name, and whether it stands against a new name that some problems ask for.</summary>
    private sealed record Mention(FieldName Name, Func<string, IEnumerable<Problem>, bool> Objects);
}
