using Plumbline.Schema;

namespace Plumbline.Consumers;

/// <summary>Finds the fields that one consumer takes from replies which do not have them.</summary>
internal sealed class ReadCheck(HeldContract held)
{
    private static readonly string[] FailureWords = ["error", "errors", "message", "detail", "details", "errormessage", "errordescription", "msg"];
    private static readonly string[] ObjectMembers = ["constructor", "hasOwnProperty", "toString", "toJSON", "valueOf", "then", "__proto__", "__class__", "__dict__"];

    private readonly List<(Problem Problem, FieldRead Read)> _misses = [];
    private readonly Dictionary<(Spot, string, NameMatching, bool), NewName?> _newNames = [];
    private readonly HashSet<Place> _foundAt = [];
    private readonly HashSet<FieldDeclaration> _found = [];
    private readonly HashSet<FieldDeclaration> _read = [];

    /// <param name="match">A call that has an operation.</param>
    /// <param name="call">One of its ways.</param>
    /// <param name="conflicting">The values whose type is reported already.</param>
    public void Add(CallMatch match, ApiCall call, HashSet<FieldPath> conflicting)
    {
        foreach (var read in call.Reads)
        {
            var (name, parent) = (read.Name, read.Path.Parent!);
            if (name is { Form: not NameForm.Declared, Declaration: { } used })
            {
                _read.Add(used);
            }

            if (held.Replies.At(match.Operation!, read.Outcome, read.Path) is not null)
            {
                _foundAt.Add(name.Place);
                _found.UnionWith(name.Declaration is { } declaration ? [declaration] : []);
            }
            else if (!conflicting.Contains(parent) && Judge(match, call, read, conflicting) is { } problem && !(read.IsUnderTypeTest && problem.Rule == ConsumerRules.TypeConflict))
            {
                _misses.Add((problem with { Call = call, Part = "response body", Pointer = read.Path.Pointer, Name = name }, read));
            }
        }
    }

    /// <summary>Code and types that serve several operations can be judged only when all are known.</summary>
    public IEnumerable<Problem> Finish()
    {
        foreach (var (problem, read) in _misses)
        {
            if (read.Name is { Form: NameForm.Declared, Declaration: { } declared })
            {
                var traits = declared.Field.Traits;
                var isNeeded = read.Need != Need.Optional && !traits.HasFlag(Traits.Optional) && !_found.Contains(declared) && !MayBeOwn(problem, read)
                    && (read.Escapes || read.Need == Need.Required || traits.HasFlag(Traits.Required));
                if (!_read.Contains(declared) && !IsOtherAttempt(problem, read))
                {
                    yield return isNeeded ? problem : Softened(problem);
                }
            }
            else if (!_foundAt.Contains(read.Name.Place) || (read.Need > Need.Tested && !IsForOtherReplies(problem, read)))
            {
                yield return (read.Need > Need.Tested && !MayBeOwn(problem, read)) || (read.Need == Need.Tested && problem.NewName is not null) ? problem : Softened(problem);
            }
        }
    }

    /// <summary>Whether code that serves several replies tests for the field, or comes to it only by a test that this reply does not pass.</summary>
    private bool IsForOtherReplies(Problem problem, FieldRead read) => IsOtherAttempt(problem, read)
        || problem.Call.Reads.Exists(other => other.Guards?.Any(guard => guard.Path == read.Path) == true)
        || read.Guards?.Any(guard => held.Replies.At(problem.Operation!, read.Outcome, guard.Path) is { } spot ? !guard.IsThere && !spot.Kinds.Overlaps(Kinds.Boolean) : guard.IsThere) == true;

    /// <summary>Whether one type is decoded both from an envelope's content and from the whole, and the other fits.</summary>
    private bool IsOtherAttempt(Problem problem, FieldRead read) => read.Name.Declaration is not null && problem.Call.Reads.Exists(other =>
        other.Name.Place == read.Name.Place && other.Path.Depth == read.Path.Depth + 1 && other.Path.Pointer.EndsWith(read.Path.Pointer, StringComparison.Ordinal)
        && held.Replies.At(problem.Operation!, other.Outcome, other.Path) is not null);

    private static bool MayBeOwn(Problem problem, FieldRead read) =>
        problem is { Rule: ConsumerRules.NoSuchField, NewName: null } && read.Name.Declaration is { } declared && (declared.IsComputed || problem.Consumer.AssignedFields.Contains(declared));

    private static Problem Softened(Problem problem) => problem with { Rule = ConsumerRules.NoSuchOptionalField, Severity = Severity.Warning };

    private static bool TellsFailure(FieldRead read) =>
        read is { Need: <= Need.Tested, Path.Depth: 1 } && Names.Plain(read.Name.Text) is "error" or "errors" or "ok" or "success";

    private static bool IsBuiltIn(FieldName name, Kinds owner) => name is { Form: not (NameForm.Declared or NameForm.Implied), Declaration: null }
        && (name.Place.File?.Language == Language.JavaScript
            ? ObjectMembers.Contains(name.Text) || (name.Text == "length" && owner.Overlaps(Kinds.Array | Kinds.String))
            : name.Form == NameForm.Member && !owner.Overlaps(Kinds.Object));

    private Problem? Judge(CallMatch match, ApiCall call, FieldRead read, HashSet<FieldPath> conflicting)
    {
        var (name, parent) = (read.Name, read.Path.Parent!);
        if (held.Replies.At(match.Operation!, read.Outcome, parent) is not { } owner)
        {
            // Taking each value of an object is fine, unless the field shows that the list within it was meant.
            return parent is { Name: null, Parent: { } outer } && !conflicting.Contains(outer) && held.Replies.At(match.Operation!, read.Outcome, outer) is { } envelope
                && !envelope.FieldNames.Any(inner => envelope.Field(inner)?.Field(name) is not null)
                && envelope.FieldNames.FirstOrDefault(inner => envelope.Field(inner)?.Each?.FieldNames.Any(name.Matches) == true) is { } list
                ? Conflict($"{UseCheck.Label(outer)} is an object, but is read as a list; the list is in {list}", envelope)
                : null;
        }

        // Where the status is not known, code looks for what a failure might hold.
        var kinds = owner.Kinds & ~Kinds.Null;
        if (kinds == Kinds.None || IsBuiltIn(name, kinds) || (kinds.Overlaps(Kinds.Array) && name.Text.All(char.IsAsciiDigit))
            || (read is { Outcome.Succeeded: not true, Path.Depth: 1 } && FailureWords.Contains(Names.Plain(name.Text))
                && (read.Need <= Need.Tested || (read.Outcome == default && call.Reads.Exists(TellsFailure)))))
        {
            return null;
        }

        if (!kinds.Overlaps(Kinds.Object))
        {
            var detail = owner.Each?.FieldNames.Any(name.Matches) == true ? "; its items have that field" : "";
            return Conflict($"{UseCheck.Label(parent)} is {TextValues.Phrase(kinds)}, but {name.Text} is read from it{detail}", owner);
        }

        if (name.Text == "length" && UseCheck.ListIn(owner) is { } within)
        {
            return Conflict($"{UseCheck.Label(parent)} is an object, but its length is taken; the list is in {within}", owner);
        }

        var inside = call.Reads.Where(other => other.Path.Parent == read.Path).ToList();
        var hasParts = inside.Exists(other => !IsBuiltIn(other.Name, Kinds.String)) || call.Reads.Exists(other => other.Path.Parent is { Name: null } item && item.Parent == read.Path);
        if (!_newNames.TryGetValue((owner, name.Text, name.Matching, hasParts), out var newName))
        {
            _newNames[(owner, name.Text, name.Matching, hasParts)] = newName = NewName.In(owner, name.Text, _ => false, hasParts);
        }

        if (newName is { IsCertain: false } && IsRead(newName.Text))
        {
            newName = NewName.In(owner, name.Text, IsRead, hasParts);
        }

        var isUnwrapped = newName is null && inside.Count > 0 && inside.TrueForAll(other => owner.FieldNames.Any(other.Name.Matches));
        var message = $"{read.Path} is not in {(held.Basis == Basis.Recorded ? "any recorded" : "the")} response{(isUnwrapped ? "; its fields are one level up" : NewName.Phrase(newName))}";
        return new Problem(ConsumerRules.NoSuchField, Severity.Error, message, name.Place, match)
        {
            NewName = newName,
            Evidence = (newName is null ? null : owner.Field(newName.Text.Split('.')[0]))?.Source ?? owner.Source,
            Advice = newName is null ? $"{(parent.Parent is null ? "The response" : parent)} has {Phrases.List(owner.FieldNames, "and")}." : null,
        };

        bool IsRead(string sibling) => call.Reads.Exists(other => other.Path.Parent == parent && other.Name.Matches(sibling));

        Problem Conflict(string message, Spot spot) => new(ConsumerRules.TypeConflict, Severity.Error, message, name.Place, match) { Evidence = spot.Source };
    }
}
