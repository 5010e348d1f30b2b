namespace Plumbline.Schema;

/// <summary>In a parameter or a form, a number or a boolean is text, and a schema for strings may well accept it.</summary>
internal static class TextForms
{
    private static readonly Pattern Flag = Parse("^(true|false)$");
    private static readonly Pattern Natural = Parse(@"^(0|[1-9]\d*)$");
    private static readonly Pattern Whole = Parse(@"^-?(0|[1-9]\d*)$");
    private static readonly Pattern Decimal = Parse(@"^-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?$");

    /// <summary>The source's kinds of which every value, once written as text, is a string that the target accepts.</summary>
    public static Kinds PassingAsText(PairGraph graph, Shape source, Shape target)
    {
        var terms = graph.Logic.Terms;
        var refusedText = terms.And(terms.Type(Kinds.String), terms.Not(graph.Logic.TermOf(target)));
        Kinds Passing(Kinds kind, Func<Pattern> form) =>
            source.Types.Overlaps(kind) && graph.Solver.Solve(terms.And(refusedText, terms.Matches(form()))).IsEmpty ? kind : Kinds.None;
        Pattern Integers() => graph.Solver.Solve(terms.And(graph.Logic.TermOf(source), terms.Type(Kinds.Integer), terms.Below(0))).IsEmpty ? Natural : Whole;

        return target.Types.Overlaps(Kinds.String) ? Passing(Kinds.Boolean, () => Flag) | Passing(Kinds.Integer, Integers) | Passing(Kinds.Fraction, () => Decimal) : Kinds.None;
    }

    private static Pattern Parse(string source) => Pattern.TryParse(source, out var pattern, out var error) ? pattern : throw new InvalidOperationException(error);
}
