namespace Plumbline.Contracts;

/// <summary>The list of tags, and operations' use of it.</summary>
internal static class TagChecks
{
    public static void Present(LintContext context) => context.Expect(context.Root, "the document", "tags");

    public static void Alphabetical(LintContext context) => Alphabetical(context, context.Root);

    public static void Alphabetical(LintContext context, Value owner)
    {
        var names = Names(context, owner);
        foreach (var (name, next) in names.Zip(names.Skip(1)).Where(pair => DictionaryOrder.Compare(pair.First.GetString(), pair.Second.GetString()) > 0).Take(1))
        {
            context.Report(context.Root["tags"u8], $"the tags are not in alphabetical order: {JsonText.Brief(name)} belongs after {JsonText.Brief(next)}");
        }
    }

    public static void Unique(LintContext context)
    {
        var seen = new HashSet<Value>();
        foreach (var name in Names(context).Where(name => !seen.Add(name)))
        {
            context.Report(name, $"the tag {JsonText.Brief(name)} is declared twice");
        }
    }

    public static void Described(LintContext context) => context.Index[ObjectKind.Tag].ForEach(tag => context.Expect(tag.Value, "this tag", "description"));

    public static void OnEveryOperation(LintContext context)
    {
        foreach (var operation in context.PathOperations())
        {
            context.Expect(operation, "this operation", "tags");
        }
    }

    public static void OnePerOperation(LintContext context)
    {
        foreach (var tags in context.PathOperations().Select(operation => operation["tags"u8]).Where(tags => tags is { Kind: ValueKind.Array, Count: > 1 }))
        {
            context.Report(tags, $"this operation has {tags.Count} tags, not one");
        }
    }

    public static void Defined(LintContext context)
    {
        var declared = Names(context).ToHashSet();
        var messages = new Dictionary<Value, string>();
        foreach (var tag in context.PathOperations().SelectMany(operation => operation["tags"u8].Items).Where(tag => tag.Kind == ValueKind.String && !declared.Contains(tag)))
        {
            if (!messages.TryGetValue(tag, out var message))
            {
                messages[tag] = message = $"the tag {JsonText.Brief(tag)} is not in the document's \"tags\"{context.Suggest(tag.GetString(), declared.Select(name => name.GetString()))}";
            }

            context.Report(tag, message);
        }
    }

    private static List<Value> Names(LintContext context, Value? owner = null) =>
        [.. context.FieldOf(owner ?? context.Root, "tags").Items.Select(tag => context.Index.Follow(tag)["name"u8]).Where(name => name.Kind == ValueKind.String)];
}
