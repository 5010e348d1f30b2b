namespace Plumbline.Schema;

/// <summary>A sample as a GraphQL or SOAP reply, whose errors are no part of its shape.</summary>
/// <param name="IsGraphQL">Whether only <c>data</c> counts.</param>
/// <param name="HasData">False for a reply that holds nothing but its failure.</param>
/// <param name="Errors">GraphQL's list of errors, or SOAP's fault; undefined when there are none.</param>
internal readonly record struct Reply(bool IsGraphQL, bool HasData, Value Errors)
{
    public const string Data = "data";

    private const int MostMembers = 3;

    private static readonly Reply Ordinary = new(false, true, default);

    /// <param name="sample">The reply.</param>
    /// <param name="expectsGraphQL">Whether a bare list of errors is GraphQL's. Many other APIs answer with one too.</param>
    public static Reply Of(Sample sample, bool expectsGraphQL = false)
    {
        var root = sample.Value;
        if (sample.IsXml)
        {
            return root["Envelope"]["Body"]["Fault"] is { Exists: true } fault ? new Reply(false, false, fault) : Ordinary;
        }

        if (root.Kind != ValueKind.Object || root.Count > MostMembers || !HasOnlyGraphQLMembers(root))
        {
            return Ordinary;
        }

        var (data, errors) = (root[Data], root["errors"]);
        var hasErrors = errors.Count > 0;
        var isGraphQL = errors.Kind is ValueKind.Array or ValueKind.Undefined or ValueKind.Null && errors.Items.All(error => error["message"].Kind == ValueKind.String)
            && data.Kind switch
            {
                ValueKind.Object => true,
                ValueKind.Null => hasErrors,
                ValueKind.Undefined => hasErrors && (expectsGraphQL || errors.Items.Any(error => error["locations"].Exists || error["extensions"].Exists)),
                _ => false,
            };
        return isGraphQL ? new Reply(true, data.Kind == ValueKind.Object, hasErrors ? errors : default) : Ordinary;
    }

    public static Value WithDataAlone(Value reply) => Value.ObjectOf(reply[Data] is { Exists: true } data ? [(Data, data)] : []);

    private static bool HasOnlyGraphQLMembers(Value root)
    {
        foreach (var member in root.Members)
        {
            var name = member.Key.Utf8;
            if (!name.SequenceEqual("data"u8) && !name.SequenceEqual("errors"u8) && !name.SequenceEqual("extensions"u8))
            {
                return false;
            }
        }

        return true;
    }
}
