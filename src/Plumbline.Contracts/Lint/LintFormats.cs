namespace Plumbline.Contracts;

/// <summary>The kinds and versions of contract that a rule applies to. A contract has exactly one.</summary>
[Flags]
internal enum LintFormats
{
    None = 0,
    Oas2 = 1,
    Oas30 = 2,
    Oas31 = 4,
    Oas32 = 8,
    Ctr = 16,
    Aas2 = 32,
    Aas3 = 64,
    GraphQL = 128,
    Oas31AndLater = Oas31 | Oas32,
    Oas3 = Oas30 | Oas31AndLater,
    Oas = Oas2 | Oas3,
    Aas = Aas2 | Aas3,
    All = Oas | Ctr | Aas | GraphQL,
}
