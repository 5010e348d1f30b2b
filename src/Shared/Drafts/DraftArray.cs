namespace Plumbline;

/// <summary>A list that is being put together. Null items are left out.</summary>
internal sealed class DraftArray(params IEnumerable<Draft?> items) : Draft
{
    public List<Draft> Items { get; } = [.. items.OfType<Draft>()];

    public static DraftArray OfTexts(IEnumerable<string> texts) => new(texts.Select(text => (Draft)text));

    /// <summary>Null for an empty list.</summary>
    public DraftArray? UnlessEmpty() => Items.Count > 0 ? this : null;

    public override DocumentBuilder WriteTo(DocumentBuilder builder)
    {
        builder.StartArray();
        Items.ForEach(item => item.WriteTo(builder));
        return builder.End();
    }
}
