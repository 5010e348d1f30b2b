namespace Plumbline.Contracts;

/// <summary>The check that most rules of style come down to.</summary>
internal static class FieldPresence
{
    /// <summary>Reports a field that is absent or empty. An owner that is no object is a fault of structure, and is passed over.</summary>
    /// <param name="context">Where to report.</param>
    /// <param name="owner">The object.</param>
    /// <param name="noun">What to call it, such as "this operation".</param>
    /// <param name="name">The field.</param>
    public static void Expect(this LintContext context, Value owner, string noun, string name)
    {
        var value = owner[name];
        if (owner.Kind == ValueKind.Object && !value.Exists)
        {
            context.Report(owner, $"{noun} has no \"{name}\"", identity: name);
        }
        else if (value.Kind switch { ValueKind.Null => true, ValueKind.String => value.Utf8.IsEmpty, ValueKind.Array => value.Count == 0, _ => false })
        {
            context.Report(value, $"\"{name}\" is empty");
        }
    }

    /// <summary>A field of an object, or what a reference in its place leads to.</summary>
    public static Value FieldOf(this LintContext context, Value owner, string name) => context.Index.Follow(owner[name]);

    public static IEnumerable<Value> PathOperations(this LintContext context) => context.Index.Paths.SelectMany(path => path.Operations).Select(operation => operation.Value);
}
