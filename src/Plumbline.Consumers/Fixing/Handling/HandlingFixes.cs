namespace Plumbline.Consumers;

/// <summary>Adds error handling as near to where a request is sent as it can without changing a call that has some.</summary>
internal static class HandlingFixes
{
    private static readonly string[] KnownReplies = ["fetch", "requests", "httpx", "aiohttp", "HttpClient", "net/http"];

    public static IEnumerable<Fix> For(Workspace space, List<Problem> problems)
    {
        foreach (var sent in problems.Where(problem => problem is { Rule: ConsumerRules.UnhandledError, Call.Senders.Count: 1 }).GroupBy(problem => SiteFor(space, problem.Call)))
        {
            if (sent.Key.File is not { } file)
            {
                continue;
            }

            var (code, call) = (space.CodeOf(file), sent.First().Call);
            var path = code.Tree.Around<CallSyntax>(sent.Key);
            var edits = path.Count < 2 ? null
                : call.ThrowsOnFailure ? Rejection(code, path)
                : !KnownReplies.Contains(call.Library) || (!call.Senders.Contains(sent.Key) && !GivesReply(path)) ? null
                : file.Language == Language.Go ? GoStatusCheck.For(code, path) : StatusCheck.For(code, path, call.Library);
            if (edits is not null)
            {
                yield return new Fix(call.ThrowsOnFailure ? "catch and log a failure" : "check the status", sent.Key, edits, [.. sent]);
            }
        }
    }

    /// <summary>The innermost call that no careful caller goes through, since such a caller may expect a failure and look at its status.</summary>
    private static Place SiteFor(Workspace space, ApiCall call) => call.Senders.Concat(call.Callers.Reverse()).FirstOrDefault(site =>
        !space.Calls.Exists(other => other.Call is { HandlesErrors: true, IsSpokenFor: false } careful && (careful.Senders.Contains(site) || careful.Callers.Contains(site))));

    /// <summary>Whether the code takes a body from what a wrapper gives, which shows that to be the reply itself.</summary>
    private static bool GivesReply(List<Syntax> path)
    {
        var depth = path[1] is UnarySyntax { Operator: "await" } ? 1 : 0;
        var name = path[depth + 1] is VariableSyntax variable ? variable.Target.Descendants().OfType<NameSyntax>().FirstOrDefault()?.Name : null;
        return (path.Find(node => node is FunctionSyntax) ?? path[^1]).Descendants()
            .Select(node => node is CallSyntax { Callee: MemberSyntax { Name: "json" or "body" } method } ? method : node is MemberSyntax { Name: "Content" or "Body" } member ? member : null)
            .Any(body => body is not null && (body.Target == path[depth] || (body.Target is NameSyntax holder && holder.Name == name)));
    }

    /// <summary>Only a chain of promises that nothing waits for is sure to have no handler elsewhere.</summary>
    private static Edit[]? Rejection(Code code, List<Syntax> path)
    {
        while (path is [_, MemberSyntax { Name: "then" or "finally" }, CallSyntax, ..])
        {
            path = path[2..];
        }

        if (code.File.Language != Language.JavaScript || path is not [CallSyntax { Callee: MemberSyntax { Name: not "subscribe" } last } chain, BlockSyntax or ModuleSyntax, ..])
        {
            return null;
        }

        var dot = last.End - last.Name.Length - 1;
        return [code.Insert(chain.End, code.Layout.Fit($"{(code.Layout.StartsLine(dot) ? "\n" : "")}.catch((error) => console.error(error))", dot))];
    }
}
