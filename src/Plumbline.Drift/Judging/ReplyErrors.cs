using Plumbline.Schema;

namespace Plumbline.Drift;

/// <summary>The errors that a reply reports of itself, and the nulls that they leave in its data.</summary>
internal static class ReplyErrors
{
    private const int LongestMessage = 200;

    /// <summary>Whether a null stands where an error was raised, or where one rose to.</summary>
    public static bool Explain(Reply reply, Value root, Value absent)
    {
        if (!reply.IsGraphQL || !reply.Errors.Exists)
        {
            return false;
        }

        var pointer = JsonPointer.Between(root, absent) + "/";
        return reply.Errors.Items.Any(error => error["path"].Count == 0
            || (JsonPointer.From(error["path"].Items.Select(step => step.AsText() ?? "").Prepend(Reply.Data)) + "/").StartsWith(pointer, StringComparison.Ordinal));
    }

    public static IEnumerable<(Value Error, Verdict Verdict)> In(Reply reply)
    {
        if (reply.IsGraphQL)
        {
            return reply.Errors.Items.Select(error => (error,
                new Verdict(DriftRules.ReplyError, $"the GraphQL reply reports {JsonText.Brief(error["message"], LongestMessage)}")));
        }

        // SOAP 1.1 has faultstring, and 1.2 has Reason/Text.
        var (fault, text) = (reply.Errors, reply.Errors["Reason"]["Text"]);
        var reason = new[] { fault["faultstring"], fault["faultstring"]["#text"], text, text["#text"], text[0]["#text"] }.FirstOrDefault(found => found.Kind == ValueKind.String);
        return fault.Exists ? [(fault,
            new Verdict(DriftRules.ReplyError, $"the reply is a SOAP fault{(reason.Exists ? $": {JsonText.Brief(reason, LongestMessage)}" : "")}"))] : [];
    }
}
