namespace Plumbline.Rules;

/// <summary>A condition in C#.</summary>
internal sealed class DelegateCondition(Func<Value, CancellationToken, ValueTask<bool>> condition, TimeSpan timeout) : ICondition
{
    public async ValueTask<RuleVerdict> JudgeAsync(Value match, RuleSubject subject, CancellationToken cancellation)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        try
        {
            var answer = condition(match, limit.Token);
            if (answer.IsCompleted)
            {
                return new(await answer.ConfigureAwait(false));
            }

            limit.CancelAfter(timeout);
            return new(await answer.AsTask().WaitAsync(limit.Token).ConfigureAwait(false));
        }
        catch (Exception fault)
        {
            cancellation.ThrowIfCancellationRequested();

            // An exception's message may quote the payload.
            return limit.IsCancellationRequested
                ? new(false, $"it passed its limit of {timeout.TotalSeconds} s", IsOverrun: true)
                : new(false, $"it threw {fault.GetType().Name}");
        }
    }
}
