namespace Plumbline.Contracts;

/// <summary>The definitions that the specification gives every schema.</summary>
internal static class GraphBuiltIns
{
    /// <summary>The type that holds the meta-fields here. No schema has it.</summary>
    public const string MetaType = "__Meta";

    private static readonly byte[] Sdl = """
        scalar Int scalar Float scalar String scalar Boolean scalar ID
        directive @skip(if: Boolean!) on FIELD | FRAGMENT_SPREAD | INLINE_FRAGMENT
        directive @include(if: Boolean!) on FIELD | FRAGMENT_SPREAD | INLINE_FRAGMENT
        directive @deprecated(reason: String! = "No longer supported") on FIELD_DEFINITION | ARGUMENT_DEFINITION | INPUT_FIELD_DEFINITION | ENUM_VALUE
        directive @specifiedBy(url: String!) on SCALAR
        directive @oneOf on INPUT_OBJECT
        type __Meta { __typename: String! __schema: __Schema! __type(name: String!): __Type }
        type __Schema { description: String types: [__Type!]! queryType: __Type! mutationType: __Type subscriptionType: __Type directives: [__Directive!]! }
        type __Type {
          kind: __TypeKind! name: String description: String specifiedByURL: String isOneOf: Boolean ofType: __Type interfaces: [__Type!] possibleTypes: [__Type!]
          fields(includeDeprecated: Boolean! = false): [__Field!]
          enumValues(includeDeprecated: Boolean! = false): [__EnumValue!]
          inputFields(includeDeprecated: Boolean! = false): [__InputValue!]
        }
        type __Field {
          name: String! description: String args(includeDeprecated: Boolean! = false): [__InputValue!]! type: __Type! isDeprecated: Boolean! deprecationReason: String
        }
        type __InputValue { name: String! description: String type: __Type! defaultValue: String isDeprecated: Boolean! deprecationReason: String }
        type __EnumValue { name: String! description: String isDeprecated: Boolean! deprecationReason: String }
        type __Directive {
          name: String! description: String isRepeatable: Boolean! locations: [__DirectiveLocation!]! args(includeDeprecated: Boolean! = false): [__InputValue!]!
        }
        enum __TypeKind { SCALAR OBJECT INTERFACE UNION ENUM INPUT_OBJECT LIST NON_NULL }
        enum __DirectiveLocation {
          QUERY MUTATION SUBSCRIPTION FIELD FRAGMENT_DEFINITION FRAGMENT_SPREAD INLINE_FRAGMENT VARIABLE_DEFINITION SCHEMA SCALAR OBJECT
          FIELD_DEFINITION ARGUMENT_DEFINITION INTERFACE UNION ENUM ENUM_VALUE INPUT_OBJECT INPUT_FIELD_DEFINITION
        }
        """u8.ToArray();

    public static Value Schema { get; } = SdlTranslator.Translate(new SourceText("<built-in>", Sdl)).Root["__schema"u8];

    public static HashSet<string> TypeNames { get; } = [.. Schema["types"u8].Items.Select(type => type["name"u8].GetString())];

    public static HashSet<string> DirectiveNames { get; } = [.. Schema["directives"u8].Items.Select(directive => directive["name"u8].GetString())];
}
