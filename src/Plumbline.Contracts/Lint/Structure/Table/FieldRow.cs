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

/// <summary>The versions of OpenAPI, and the older JSON Schema drafts that a schema may name for itself.</summary>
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
    Until30 = V2 | V30,
    Since31 = V31 | V32,
    V3 = V30 | Since31,
    Every = V2 | V3 | Draft4 | Draft7 | Draft2019,
}
