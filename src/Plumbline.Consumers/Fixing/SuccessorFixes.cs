using Plumbline.Contracts;

namespace Plumbline.Consumers;

/// <summary>Turns a call of a deprecated operation into one of its successor, where only the words of the path differ.</summary>
internal static class SuccessorFixes
{
    public static IEnumerable<Fix> For(Workspace space, List<Problem> problems)
    {
        var held = space.Check.Held;
        foreach (var problem in problems.Where(problem => problem is { Successor: not null, Place.File: not null }))
        {
            var (old, seen) = (problem.Operation!, new HashSet<Operation>());
            var successor = problem.Successor;
            while (successor is { Deprecated: true })
            {
                successor = seen.Add(successor) ? held.Successors.Of(successor) : null;
            }

            if (successor is not null && Resembles(old, successor) && problem.Match.Calls.TrueForAll(call => Suits(held, problem.Match, call, successor))
                && problem.Match.Calls.SelectMany(call => Edits(call, old, successor)).Distinct().ToList() is [_, ..] edits
                && edits.TrueForAll(edit => edit.File is not null && !space.Calls.Exists(other => other.Match.Operation != old && Spells(other, edit))))
            {
                yield return new Fix($"call {successor.Name} in place of {old.Name}", problem.Place, edits, [problem]);
            }
        }
    }

    /// <summary>The words of a path at even positions, and its variables between them.</summary>
    private static string[] PartsOf(Operation operation) => operation.Path.TrimEnd('/').Split('{', '}');

    private static bool Resembles(Operation old, Operation successor) => (PartsOf(old), PartsOf(successor)) is var (before, after)
        && old.Method == successor.Method && before.Length == after.Length
        && old.Servers.Select(server => server.BasePath).SequenceEqual(successor.Servers.Select(server => server.BasePath))
        && Enumerable.Range(0, before.Length).All(i => i % 2 == 0 ? after[i].Split('/').All(word => word == "" || Spelling.IsInert(word.Replace(':', '-'))) : before[i] == after[i] || !before.Contains(after[i]));

    /// <summary>Whether the successor gives the call no trouble that it does not have already, but for names that can be fixed.</summary>
    private static bool Suits(HeldContract held, CallMatch match, ApiCall call, Operation successor) =>
        !Troubles(held, match, call, successor).Except(Troubles(held, match, call, match.Operation!)).Any();

    private static IEnumerable<(string, Place)> Troubles(HeldContract held, CallMatch match, ApiCall call, Operation operation)
    {
        var (trial, reads, conflicting) = (new CallMatch(match.Consumer, call, match.Url) { Operation = operation }, new ReadCheck(held), new HashSet<FieldPath>());
        List<Problem> problems = [.. ConsumerCheck.RequestProblems(held, trial, call), .. UseCheck.Of(held, trial, call, conflicting)];
        reads.Add(trial, call, conflicting);
        return problems.Concat(reads.Finish()).Where(problem => problem.NewName is not { IsCertain: true } && problem.Rule != ConsumerRules.UnguardedField).Select(problem => (problem.Rule, problem.Place));
    }

    private static bool Spells((CallMatch Match, ApiCall Call) other, Edit edit) => !(other.Match.IsSkipped && other.Call.IsSpokenFor)
        && other.Call.Url.Any(piece => piece.Written.File == edit.File && piece.Written.Start <= edit.End && edit.Start <= piece.Written.End);

    /// <summary>One for each stretch of words that differs, found from the end of the URL. It is empty where no one literal spells the stretch.</summary>
    private static IEnumerable<Edit> Edits(ApiCall call, Operation old, Operation successor)
    {
        var url = string.Concat(call.Url.Select(piece => piece.Text ?? "\0")).TrimEnd('/');
        var (before, after) = (PartsOf(old), PartsOf(successor));
        for (var i = before.Length - 1; i >= 0; i -= 2)
        {
            var (words, wanted) = (before[i], after[i]);
            var start = url.Length - words.Length;
            if (!url.EndsWith(words, StringComparison.Ordinal) && !(i == 0 && url.EndsWith(words[1..], StringComparison.Ordinal)))
            {
                yield return default;
                yield break;
            }

            var head = words.AsSpan().CommonPrefixLength(wanted);
            var tail = words[head..].Reverse().Zip(wanted[head..].Reverse()).TakeWhile(pair => pair.First == pair.Second).Count();
            if (words != wanted)
            {
                yield return Within(call, start + head, url.Length - tail, wanted[head..^tail]);
            }

            url = i == 0 ? "" : url[..(url[..start].LastIndexOf('/') + 1)];
        }
    }

    private static Edit Within(ApiCall call, int start, int end, string text)
    {
        var (offset, found) = (0, default(Edit));
        foreach (var piece in call.Url)
        {
            var length = piece.Text?.Length ?? 1;
            if (piece is { Text: { } spelled, Written: { File: { } file } written } && offset <= start && end <= offset + length && file.Text.AsSpan(written.Start..written.End).SequenceEqual(spelled))
            {
                found = new Edit(file, written.Start + start - offset, written.Start + end - offset, text);
            }

            offset += length;
        }

        return found;
    }
}
