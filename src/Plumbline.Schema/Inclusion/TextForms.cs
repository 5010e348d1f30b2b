using System.Collections.Concurrent;

namespace Plumbline.Schema;

/// <summary>
/// In a parameter or a form every scalar is text, which the receiver reads by its own schema. The number 5 is a fine
/// string there, "5" is a fine integer, and either is a list of one.
/// </summary>
internal sealed class TextForms(PairGraph graph, Shape source, Shape target)
{
    private const int MostDigits = 40;
    private const string AnyNumber = @"^-?\d+(\.\d+)?([eE][+-]?\d{1,9})?$";

    private static readonly ConcurrentDictionary<string, Pattern> Patterns = [];

    private readonly Terms _terms = graph.Logic.Terms;
    private readonly Term _source = graph.Logic.TermOf(source);

    /// <summary>The source's scalars that are known to arrive as something that the target accepts.</summary>
    public Term Passing()
    {
        var whole = graph.Logic.TermOf(target);
        var takesListOfOne = !target.Types.Overlaps(Kinds.All & ~Kinds.Array & ~Kinds.Null)
            && !graph.Solver.Solve(_terms.And(whole, _terms.HasAt(0, _terms.True), _terms.MaxSize(Kinds.Array, 1))).IsEmpty;
        var accepted = takesListOfOne ? graph.Logic.TermOf(target.Item(0)) : whole;
        var scalars = _terms.Type(Kinds.String | Kinds.Number | Kinds.Boolean);
        return _terms.Or(takesListOfOne ? _terms.And(scalars, accepted) : _terms.False, ListedPassing(accepted), NumbersPassing(accepted), DigitsPassing(accepted));
    }

    private static Pattern Parse(string text) =>
        Patterns.GetOrAdd(text, static text => Pattern.TryParse(text, out var pattern, out var error) ? pattern : throw new InvalidOperationException(error));

    private bool IsEmpty(params ReadOnlySpan<Term> terms) => graph.Solver.Solve(_terms.And(terms)).IsEmpty;

    private Term Text(string pattern) => _terms.And(_terms.Type(Kinds.String), _terms.Matches(Parse(pattern)));

    /// <summary>Listed values and booleans are few enough to try one by one.</summary>
    private Term ListedPassing(Term accepted)
    {
        IEnumerable<Value> ReadingsOf(string text) => text is "true" or "false" ? [Value.Of(text), Value.Of(text == "true")]
            : text.Length < MostDigits && Parse(AnyNumber).IsMatch(Utf8Text.Encode(text)) ? [Value.Of(text), Value.Of(ExactNumber.Parse(text))]
            : [Value.Of(text)];

        var listed = source.Variants.SelectMany(variant => variant.Values?.Values ?? []).Concat(source.Types.Overlaps(Kinds.Boolean) ? [Value.False, Value.True] : []);
        return _terms.Enum(new ValueSet(listed.Where(value => value.AsText() is { } text && !graph.Solver.Accepts(accepted, value)
            && ReadingsOf(text).Any(reading => graph.Solver.Accepts(accepted, reading)))));
    }

    /// <summary>Numbers pass where every text that they can be is an accepted string.</summary>
    private Term NumbersPassing(Term accepted)
    {
        if (!accepted.Possible.Overlaps(Kinds.String) || !_source.Possible.Overlaps(Kinds.Number))
        {
            return _terms.False;
        }

        var integers = _terms.And(_source, _terms.Type(Kinds.Integer));
        string? Spelling(int sign)
        {
            Term From(int digits) => sign > 0 ? _terms.AtLeast(ExactNumber.Of(1, digits)) : _terms.AtMost(ExactNumber.Of(-1, digits));
            var most = Enumerable.Range(0, MostDigits).Where(digits => IsEmpty(integers, From(digits))).DefaultIfEmpty(-1).First();
            return most == 0 ? null : $@"{(sign < 0 ? "-" : "")}[1-9]\d{(most < 0 ? "*" : $"{{0,{most - 1}}}")}";
        }

        string?[] spellings = [IsEmpty(integers, _terms.Is(Value.Of(0))) ? null : "0", Spelling(1), Spelling(-1)];
        var refused = _terms.Not(accepted);
        return _terms.Type((IsEmpty(refused, Text($"^({string.Join('|', spellings.OfType<string>())})$")) ? Kinds.Integer : Kinds.None) | (IsEmpty(refused,
            Text(AnyNumber)) ? Kinds.Fraction : Kinds.None));
    }

    /// <summary>Strings of digits pass where every number that they can stand for is accepted.</summary>
    private Term DigitsPassing(Term accepted)
    {
        if (!accepted.Possible.Overlaps(Kinds.Number) || !_source.Possible.Overlaps(Kinds.String))
        {
            return _terms.False;
        }

        var refused = _terms.And(_terms.Type(Kinds.Integer), _terms.Not(accepted));
        return _terms.Or(IsEmpty(refused, _terms.AtLeast(0)) ? Text(@"^\d+$") : _terms.False, IsEmpty(refused, _terms.AtMost(0)) ? Text(@"^-\d+$") : _terms.False);
    }
}
