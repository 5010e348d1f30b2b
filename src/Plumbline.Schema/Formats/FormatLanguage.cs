using System.Collections.Concurrent;

namespace Plumbline.Schema;

/// <summary>A built-in format as regular expressions over the whole string, for proofs and for generation.</summary>
/// <param name="Sample">A lifelike value.</param>
/// <param name="Over">Matches every valid value.</param>
/// <param name="Preferred">Ever wider sets of valid values that other validators accept too. The first is lifelike.</param>
internal sealed record FormatLanguage(string Sample, string Over, params string[] Preferred)
{
    private static readonly ConcurrentDictionary<string, FormatLanguage> Known = new();

    /// <summary>Matches only valid values.</summary>
    public string Under { get; init; } = Over;

    /// <summary>Matches only values that every validator refuses.</summary>
    public string Broken { get; init; } = "[a-z]+";

    /// <summary>A limit on top of the expressions, which would need many more states to hold it.</summary>
    public int MaxLength { get; init; } = int.MaxValue;

    public bool IsExact => Under == Over;

    /// <summary>Null for a custom format.</summary>
    public static FormatLanguage? Of(StringFormat format) => format.CustomExamples is null ? Known.GetOrAdd(format.Name, FormatGrammars.Describe) : null;

    /// <summary>Inclusions that hold by definition, also where the expressions are not exact.</summary>
    public static bool IsWithin(StringFormat narrow, StringFormat wide) =>
        narrow == wide || (narrow.CustomExamples is null && wide.CustomExamples is null && (narrow.Name, wide.Name)
            is ("email", "idn-email") or ("hostname", "idn-hostname") or ("uri", "uri-reference" or "iri") or ("uri" or "uri-reference" or "iri", "iri-reference"));
}
