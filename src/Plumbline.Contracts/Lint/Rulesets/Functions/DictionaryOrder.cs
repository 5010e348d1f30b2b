namespace Plumbline.Contracts;

/// <summary>
/// The order of JavaScript's <c>localeCompare</c> for Latin text: marks, digits, then letters, with accents and then case only
/// breaking ties. It is written out because the command carries no culture data, and a verdict must not depend on the machine.
/// </summary>
internal static class DictionaryOrder
{
    private const string Marks = "\t\n\r _-,;:!?.'\"()[]{}@*/\\&#%`^+<=>|~$";
    private const string Accented = "áàâåäãąćčçďéèêěëęğíìîïłľńňñóòôöőõøřśšşťúùûůüűýÿźžż";
    private const string Unaccented = "aaaaaaacccdeeeeeegiiiillnnnooooooorssstuuuuuuyyzzz";

    public static int Compare(string left, string right)
    {
        int By(Func<char, int> weight) => left.Select(weight).ToArray().AsSpan().SequenceCompareTo([.. right.Select(weight)]);

        return By(Letter) is var letters and not 0 ? letters : By(Accent) is var accents and not 0 ? accents : By(character => char.IsUpper(character) ? 1 : 0);
    }

    private static int Accent(char character) => Accented.IndexOf(char.ToLowerInvariant(character));

    private static int Letter(char character) =>
        Marks.IndexOf(character) is var mark and >= 0 ? mark : Marks.Length + (Accent(character) is var accent and >= 0 ? Unaccented[accent] : char.ToLowerInvariant(character));
}
