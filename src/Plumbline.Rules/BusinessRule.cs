namespace Plumbline.Rules;

/// <summary>A rule written in C#, for <see cref="RuleSet.With"/>. Its condition may be called on many threads at once.</summary>
public sealed class BusinessRule
{
    /// <summary>A rule that is decided at once. It runs on the caller's thread, with no limit on time.</summary>
    /// <param name="name">The rule id of its findings.</param>
    /// <param name="message">Their message.</param>
    /// <param name="condition">Whether the payload, or a match of <see cref="Path"/>, keeps the rule.</param>
    public BusinessRule(string name, string message, Func<Value, bool> condition)
        : this(name, message, (value, _) => new ValueTask<bool>(condition(value))) => ArgumentNullException.ThrowIfNull(condition);

    /// <summary>A rule that has to wait for its answer.</summary>
    /// <param name="name">The rule id of its findings.</param>
    /// <param name="message">Their message.</param>
    /// <param name="condition">Whether the payload, or a match of <see cref="Path"/>, keeps the rule. It must not use the value once its token is cancelled.</param>
    public BusinessRule(string name, string message, Func<Value, CancellationToken, ValueTask<bool>> condition)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        ArgumentException.ThrowIfNullOrWhiteSpace(message);
        ArgumentNullException.ThrowIfNull(condition);
        (Name, Message, Condition) = (name, message, condition);
    }

    /// <summary>The rule id of its findings.</summary>
    public string Name { get; }

    /// <summary>The message of its findings.</summary>
    public string Message { get; }

    /// <summary>The severity of its findings.</summary>
    public Severity Severity { get; init; } = Severity.Error;

    /// <summary>The fields that it concerns. It is skipped when one is absent, and its findings point at the first.</summary>
    public IReadOnlyList<string> Fields { get; init; } = [];

    /// <summary>A method and a path, or an <c>operationId</c>. By default, every operation.</summary>
    public string? Operation { get; init; }

    /// <summary><c>request</c>, <c>response</c>, a status, or a range such as <c>4XX</c>. By default, the request and successful responses.</summary>
    public string? Side { get; init; }

    /// <summary>A JSONPath, on each match of which it runs. By default, it runs on the whole payload.</summary>
    public string? Path { get; init; }

    /// <summary>How long an asynchronous condition is waited for.</summary>
    public TimeSpan Timeout { get; init; } = TimeSpan.FromSeconds(5);

    internal Func<Value, CancellationToken, ValueTask<bool>> Condition { get; }
}
