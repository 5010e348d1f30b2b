using System.Text;
using Plumbline.Contracts;

namespace Plumbline.Export;

/// <summary>Gives operations names that any language takes as identifiers, reserved words aside.</summary>
internal static class OperationNames
{
    public static Dictionary<Operation, string> Of(IEnumerable<Operation> operations)
    {
        var taken = new UniqueNames(StringComparer.OrdinalIgnoreCase);

        // Ids go first, so that a new operation without one never renames an operation that has one.
        return operations.Select(operation => (Operation: operation, Id: CamelCase(operation.OperationId ?? "")))
            .OrderBy(entry => entry.Id.Length == 0)
            .ToDictionary(entry => entry.Operation, entry => taken.Take(Wanted(entry.Operation, entry.Id)));
    }

    /// <summary>The letters and digits of a text, with a capital wherever something else stood between them.</summary>
    public static string CamelCase(string text)
    {
        var name = new StringBuilder();
        for (var i = 0; i < text.Length; i++)
        {
            if (char.IsLetterOrDigit(text[i]))
            {
                name.Append(name.Length > 0 && !char.IsLetterOrDigit(text[i - 1]) ? char.ToUpperInvariant(text[i]) : text[i]);
            }
        }

        // The last of several leading capitals starts the next word, as in "HTTPProxy".
        for (var i = 0; i < name.Length && char.IsUpper(name[i]) && (i == 0 || i + 1 == name.Length || !char.IsLower(name[i + 1])); i++)
        {
            name[i] = char.ToLowerInvariant(name[i]);
        }

        return name.ToString();
    }

    private static string Wanted(Operation operation, string id)
    {
        var name = id.Length > 0 ? id : CamelCase($"{operation.Method.ToLowerInvariant()} {operation.Path.Replace("{", " by ", StringComparison.Ordinal)}");
        return name.Length > 0 && char.IsLetter(name[0]) ? name : "operation" + name;
    }
}
