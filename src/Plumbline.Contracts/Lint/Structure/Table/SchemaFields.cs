using static Plumbline.Contracts.Editions;
using static Plumbline.Contracts.FieldForms;
using K = Plumbline.Contracts.ObjectKind;

namespace Plumbline.Contracts;

/// <summary>The form of each keyword of a Schema Object. What a keyword means is the schema compiler's business.</summary>
internal static class SchemaFields
{
    /// <summary>Where a schema is plain JSON Schema, which allows any other keyword.</summary>
    public const Editions Open = Draft4 | Since7;

    /// <summary>Where true and false are schemas.</summary>
    public const Editions Since7 = Draft7 | Since2019;

    private const Editions Since2019 = Draft2019 | Since31;
    private const Editions Until4 = Until30 | Draft4;
    private const string Types = "string number integer boolean array object";

    private static readonly FieldForm Subschema = RefOr(K.Schema);
    private static readonly FieldForm Subschemas = ListOf(Subschema) with { NeedsItem = true };
    private static readonly FieldForm.List Names = ListOf(Text) with { IsUnique = true };
    private static readonly FieldForm FlagOrSchema = new FieldForm.Either(ValueKind.Boolean, Flag, Subschema);

    private static readonly FieldForm Anchor = TextThat("a name that starts with a letter or _ and goes on with letters, digits and -_.", text =>
        text is [var first, ..] && (char.IsAsciiLetter(first) || first == '_') && text.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '-' or '_' or '.'));

    public static FieldRow[] Rows { get; } =
    [
        new(K.Schema, V2, "type", TypeOrTypes($"{Types} null file")),
        new(K.Schema, V30, "type", OneOf(Types)),
        new(K.Schema, Open, "type", TypeOrTypes($"{Types} null")),
        new(K.Schema, Every, "title description format pattern", Text),
        new(K.Schema, Every, "default example", Any),
        new(K.Schema, V2 | Draft4, "enum", ListOf(Any) with { NeedsItem = true }),
        new(K.Schema, V30 | Since7, "enum", ListOf(Any)),
        new(K.Schema, Every, "minimum maximum", Number),
        new(K.Schema, Until4, "exclusiveMinimum exclusiveMaximum", Flag),
        new(K.Schema, Since7, "exclusiveMinimum exclusiveMaximum", Number),
        new(K.Schema, Every, "multipleOf", Positive),
        new(K.Schema, Every, "minLength maxLength minItems maxItems minProperties maxProperties", Count),
        new(K.Schema, Every, "uniqueItems readOnly", Flag),
        new(K.Schema, Every & ~V2, "writeOnly deprecated", Flag),
        new(K.Schema, V30, "nullable", Flag),
        new(K.Schema, Until4, "required", Names with { NeedsItem = true }),
        new(K.Schema, Since7, "required", Names),
        new(K.Schema, Every, "properties", MapOf(Subschema)),
        new(K.Schema, Every, "additionalProperties", FlagOrSchema),
        new(K.Schema, V2 | Draft4 | Draft7 | Draft2019, "items", new FieldForm.Either(ValueKind.Array, Subschemas, Subschema)),
        new(K.Schema, V3, "items", Subschema),
        new(K.Schema, Every, "allOf", Subschemas),
        new(K.Schema, Every & ~V2, "anyOf oneOf", Subschemas),
        new(K.Schema, Every & ~V2, "not", Subschema),
        new(K.Schema, V2, "discriminator", Text),
        new(K.Schema, Every & ~V2, "discriminator", An(K.Discriminator)),
        new(K.Schema, Every, "xml", An(K.Xml)),
        new(K.Schema, Every, "externalDocs", An(K.ExternalDocs)),

        new(K.Schema, Open, "$ref", Text),
        new(K.Schema, Open, "$schema", AbsoluteUrl),
        new(K.Schema, Draft4, "id", Text),
        new(K.Schema, Draft7, "$id", Url),
        new(K.Schema, Since2019, "$id", new FieldForm.Simple("a URL with no fragment", id => Url.Accepts(id) && !id.Utf8.TrimEnd((byte)'#').Contains((byte)'#'))),
        new(K.Schema, Since2019, "$vocabulary", MapOf(Flag)),
        new(K.Schema, Draft2019, "$anchor $recursiveRef", Text),
        new(K.Schema, Draft2019, "$recursiveAnchor", Flag),
        new(K.Schema, Since31, "$anchor $dynamicAnchor", Anchor),
        new(K.Schema, Since31, "$dynamicRef", Text),
        new(K.Schema, Since7, "$comment contentEncoding contentMediaType", Text),
        new(K.Schema, Since7, "const", Any),
        new(K.Schema, Since7, "examples", ListOf(Any)),
        new(K.Schema, Open, "definitions patternProperties", MapOf(Subschema)),
        new(K.Schema, Open, "dependencies", MapOf(new FieldForm.Either(ValueKind.Array, Names, Subschema))),
        new(K.Schema, Draft4 | Draft7 | Draft2019, "additionalItems", FlagOrSchema),
        new(K.Schema, Since7, "contains propertyNames if then else", Subschema),
        new(K.Schema, Since2019, "unevaluatedItems unevaluatedProperties contentSchema", Subschema),
        new(K.Schema, Since2019, "$defs dependentSchemas", MapOf(Subschema)),
        new(K.Schema, Since2019, "dependentRequired", MapOf(Names)),
        new(K.Schema, Since2019, "minContains maxContains", Count),
        new(K.Schema, Since31, "prefixItems", Subschemas),

        new(K.Discriminator, Every, "propertyName", Text, Every),
        new(K.Discriminator, Every, "mapping", MapOf(Text)),
        new(K.Discriminator, V32, "defaultMapping", Text),
        new(K.Xml, Every, "name prefix", Text),
        new(K.Xml, V2, "namespace", Text),
        new(K.Xml, V3, "namespace", AbsoluteUrl),
        new(K.Xml, Every, "attribute wrapped", Flag),
        new(K.Xml, V32, "nodeType", OneOf("element attribute text cdata none")),
    ];

    private static FieldForm.Either TypeOrTypes(string words) => new(ValueKind.Array, ListOf(OneOf(words)) with { NeedsItem = true, IsUnique = true }, OneOf(words));
}
