namespace Plumbline.Consumers;

/// <summary>An options object, such as the second argument of <c>fetch</c>. Null stands for none.</summary>
internal readonly record struct Settings(Symbolic? Value)
{
    /// <summary>A setting: null where it is surely not given, and unknown where it may be.</summary>
    public Symbolic? this[string name] => Given(name) ?? (IsOpen ? new UnknownValue(name) : null);

    /// <summary>Whether it may have settings that we do not see.</summary>
    public bool IsOpen => Value?.Options.Any(option => option is not (ConstantValue or ObjectValue { IsOpen: false })) ?? false;

    public static Settings At(Invocation call, int position) => new(call[position] ?? (call.IsOpen ? new UnknownValue() : null));

    /// <summary>A setting that is seen to be given, and is not null.</summary>
    public Symbolic? Given(string name) => Value switch
    {
        ObjectValue owner => owner[name] is { } value && !ChoiceValue.IsNull(value) ? value : null,
        ChoiceValue { Options: [var first, var second] } choice when new Settings(first).Given(name) is { } a && new Settings(second).Given(name) is { } b => ChoiceValue.Join(a, b, choice.Decider),
        ChoiceValue choice => choice.Options.Select(option => new Settings(option).Given(name)).OfType<Symbolic>().ToList() is [_, ..] given ? ChoiceValue.Join(given) : null,
        _ => null,
    };
}
