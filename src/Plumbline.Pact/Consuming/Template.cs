using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace Plumbline.Pact;

/// <summary>An example with the rules that other values must meet. <see cref="Match"/> and <see cref="Generate"/> make them, and they nest.</summary>
[JsonConverter(typeof(TemplateConverter))]
public sealed class Template
{
    internal Template(string name, PactSpecification since, object? example, params Matcher[] matchers) => (Name, Since, Example, Matchers) = (name, since, example, matchers);

    /// <summary>The call that made it, for errors.</summary>
    internal string Name { get; }

    internal PactSpecification Since { get; }

    internal object? Example { get; }

    internal IReadOnlyList<Matcher> Matchers { get; }

    internal ValueGenerator? Generator { get; init; }

    internal TemplateShape Shape { get; init; }

    /// <summary>What every key or value must meet.</summary>
    internal Template? Each { get; init; }

    /// <summary>Lets a template stand in a <see cref="JsonObject"/> or a <see cref="JsonArray"/>.</summary>
    public static implicit operator JsonNode(Template template) => JsonValue.Create(template, TemplateConverter.TypeInfo)!;

    /// <summary>The example. Text made from it has none of the rules.</summary>
    public override string ToString() => Convert.ToString(Example, CultureInfo.InvariantCulture) ?? "";
}

/// <summary>How a template's example stands for its value.</summary>
internal enum TemplateShape
{
    Whole,

    /// <summary>The example is one item of a list.</summary>
    Item,

    /// <summary>The example is an object with one member, which stands for all.</summary>
    Member,

    /// <summary>The example is the items that a list must have.</summary>
    Variants,

    EachKey,
    EachValue,
}
