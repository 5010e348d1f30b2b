namespace Plumbline.Contracts;

/// <summary>Fields that one type of object has in some editions.</summary>
/// <param name="Owner">The type of object.</param>
/// <param name="In">The editions.</param>
/// <param name="Names">Separated by spaces. <see cref="Others"/> stands for the names that the author chooses.</param>
/// <param name="Type">What stands in each.</param>
/// <param name="RequiredIn">The editions in which they must be there.</param>
internal sealed record FieldRow(ObjectKind Owner, Editions In, string Names, FieldForm Type, Editions RequiredIn = Editions.None)
{
    public const string Others = "*";
}

/// <summary>The versions of OpenAPI and AsyncAPI, and the older JSON Schema drafts that a schema may name for itself.</summary>
[Flags]
internal enum Editions
{
    None = 0,
    V2 = 1,
    V30 = 2,
    V31 = 4,
    V32 = 8,
    Draft4 = 16,

    /// <summary>Drafts 6 and 7.</summary>
    Draft7 = 32,
    Draft2019 = 64,
    Aas20 = 128,
    Aas21 = 256,
    Aas22 = 512,
    Aas23 = 1024,
    Aas24 = 2048,

    /// <summary>AsyncAPI 2.5 and 2.6.</summary>
    Aas25 = 4096,
    Aas3 = 8192,

    /// <summary>Goes with a draft, for what AsyncAPI's own schemas add to it.</summary>
    AasSchema = 16384,

    /// <summary>Goes with a draft, where nothing of OpenAPI's is added to it.</summary>
    PlainSchema = 32768,
    Aas2 = Aas20 | Aas21 | Aas22 | Aas23 | Aas24 | Aas25,
    Aas = Aas2 | Aas3,
    Until30 = V2 | V30,
    Since31 = V31 | V32,
    V3 = V30 | Since31,
    Every = V2 | V3 | Draft4 | Draft7 | Draft2019,
}
