namespace Plumbline.Schema;

/// <summary>What a schema asks of strings. Lengths count code points.</summary>
internal sealed class StringRules
{
    public int MinLength { get; set; }

    public int MaxLength { get; set; } = int.MaxValue;

    public Pattern? Pattern { get; set; }

    public StringFormat? Format { get; set; }
}
