namespace Plumbline.Schema;

/// <summary>Which values to generate.</summary>
public enum GenerationMode
{
    /// <summary>Varied valid values, without end.</summary>
    Valid,

    /// <summary>Valid values on each bound, and one for each listed value, type, branch and optional property, once each.</summary>
    Boundary,

    /// <summary>Values that break exactly one keyword, taking the keywords in turn, without end.</summary>
    Invalid,
}

/// <summary>A generated value, which the validator has checked.</summary>
public sealed class GeneratedValue
{
    private readonly Func<Choices, GeneratedValue?> _generateAgain;

    internal GeneratedValue(Value value, Violation? violation, IReadOnlyList<int> choices, Func<Choices, GeneratedValue?> generateAgain) =>
        (Value, Violation, Choices, _generateAgain) = (value, violation, choices, generateAgain);

    /// <summary>The value.</summary>
    public Value Value { get; }

    /// <summary>The one thing that is wrong with an invalid value; null for a valid one.</summary>
    public Finding? Fault => Violation?.ToFinding(Value);

    internal Violation? Violation { get; }

    /// <summary>The choices that made the value, and make it again.</summary>
    internal IReadOnlyList<int> Choices { get; }

    /// <summary>
    /// The simplest value found that is still of interest. It comes from editing the choices and generating again, so a
    /// valid value stays valid and an invalid one breaks the same keyword. Use it on the thread that enumerates the values.
    /// </summary>
    /// <param name="isOfInterest">Usually, whether the value still makes a test fail.</param>
    public GeneratedValue Shrink(Func<Value, bool> isOfInterest) => new Shrinker(this, isOfInterest).Run();

    internal GeneratedValue? Replay(IReadOnlyList<int> choices) => _generateAgain(new Choices(choices));
}
