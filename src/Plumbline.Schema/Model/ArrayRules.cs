namespace Plumbline.Schema;

/// <summary>What a schema asks of arrays, in 2020-12's terms whichever dialect it was written in.</summary>
internal sealed record ArrayRules
{
    public int MinItems { get; set; }

    public int MaxItems { get; set; } = int.MaxValue;

    public bool UniqueItems { get; set; }

    public SchemaNode[] PrefixItems { get; set; } = [];

    /// <summary>Applies to the items after <see cref="PrefixItems"/>.</summary>
    public SchemaNode? Items { get; set; }

    public SchemaNode? Contains { get; set; }

    public int MinContains { get; set; } = 1;

    public int MaxContains { get; set; } = int.MaxValue;

    /// <summary>Whether items that match <see cref="Contains"/> count as evaluated, as they do from 2020-12.</summary>
    public bool ContainsEvaluates { get; set; }

    public SchemaNode? SchemaAt(int position) => position < PrefixItems.Length ? PrefixItems[position] : Items;
}
