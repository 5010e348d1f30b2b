using System.Globalization;

namespace Plumbline.Diff;

/// <summary>
/// A 128-bit hash of what a value means: <c>plumb hash</c>. The order of members and the spelling of numbers do not
/// matter, while 1, <c>true</c> and <c>"1"</c> all differ. It is the same on every machine and in every release, and it is
/// not cryptographic. It honours the options for order, repeats, case, white space, nulls, digits, strict numbers, instants
/// and what to leave out. No hash can honour a tolerance, so those and the other options are ignored.
/// </summary>
public static class ContentHash
{
    /// <summary>The hash, as 32 hex digits.</summary>
    /// <exception cref="PlumblineException">A path or a pattern in the options is malformed.</exception>
    public static string Of(Value value, DiffOptions? options = null) => OfEveryPart(value, options).First().Hash;

    /// <summary>The hash of the value, then of each part inside it that counts, in the order written.</summary>
    /// <exception cref="PlumblineException">A path or a pattern in the options is malformed.</exception>
    public static IEnumerable<(string Pointer, string Hash)> OfEveryPart(Value value, DiffOptions? options = null)
    {
        options ??= new();
        return Parts(value, new Side(value, options, new ScalarRules(options)));
    }

    private static IEnumerable<(string Pointer, string Hash)> Parts(Value root, Side side)
    {
        var pending = new Stack<(string Pointer, Value Value)>([("", root)]);
        while (pending.TryPop(out var next))
        {
            yield return (next.Pointer, side.Hashes.Of(next.Value).ToString("x32", CultureInfo.InvariantCulture));
            var items = next.Value.Items.Index().Where(entry => !side.IsLeftOut(entry.Item)).Select(entry => ($"{next.Pointer}/{entry.Index}", entry.Item));
            var members = next.Value.Members.Where(member => side.Counts(member.Value)).Select(member => (JsonPointer.Append(next.Pointer, member.Name), member.Value));
            foreach (var part in items.Concat(members).Reverse())
            {
                pending.Push(part);
            }
        }
    }
}
