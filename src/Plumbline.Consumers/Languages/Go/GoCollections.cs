using Plumbline.Schema;

namespace Plumbline.Consumers;

/// <summary>What hands a reply's values on in Go: channels, the packages slices and maps, and functions that are run for the caller.</summary>
internal sealed class GoCollections : Library
{
    /// <summary>The parser makes <c>make(chan T)</c> a call of this.</summary>
    public const string Channel = "(channel)";

    /// <summary>The same for <c>c &lt;- x</c>.</summary>
    public const string Send = "(send)";

    /// <summary>The same for <c>&lt;-c</c>.</summary>
    public const string Receive = "(receive)";

    public override Language Language => Language.Go;

    public override Symbolic? Call(Invocation call)
    {
        var interpreter = call.Interpreter;
        if (call[0] is not { } given)
        {
            return call.FullName == Channel ? new ListValue { IsOpen = true, IsChannel = true } : null;
        }

        var first = Interpreter.Settled(given);
        switch (call.FullName?.Replace("golang.org/x/exp/", "", StringComparison.Ordinal))
        {
            case Send or "copy" when first is ListValue target && call[1] is { } value && CallRecord.HoldsReply(Interpreter.Settled(value)):
                target.Append(interpreter.Guarded(call.FullName == Send ? Interpreter.Settled(value) : Item(value)));
                return new UnknownValue();
            case Receive:
                return first is ListValue { IsChannel: true } ? Item(first) : new UnknownValue();

            // As with a sync.Once or an errgroup, the caller goes on to use what the function sets.
            case var _ when call.Name is "Go" or "Do" or "Retry" && first is FunctionValue { Syntax.Parameters: [] }:
                interpreter.Apply(first);
                return new UnknownValue();
            case var _ when !CallRecord.HoldsReply(first):
                return null;
            case "slices.Clone" or "slices.Clip" or "slices.Compact" or "slices.Delete" or "slices.Values" or "slices.Collect" or "maps.Clone" when first is not ObjectValue:
                return first;
            case "maps.Values":
                return ListValue.Like(Item(first));
            case "slices.IndexFunc" or "slices.ContainsFunc" or "slices.DeleteFunc" or "slices.SortFunc" or "slices.SortStableFunc" or "slices.SortedFunc"
                or "slices.CompactFunc" or "slices.MinFunc" or "slices.MaxFunc":
                var item = Item(first);
                var test = interpreter.Perhaps(() => interpreter.Apply(call[1], item, item));
                if (call.Name == "DeleteFunc")
                {
                    interpreter.Assume(test, false);
                }
                else if (call.Name == "IndexFunc")
                {
                    interpreter.Assume(test);
                }

                return call.Name switch
                {
                    "MinFunc" or "MaxFunc" => item,
                    "IndexFunc" => UnknownValue.Of(Kinds.Integer),
                    "ContainsFunc" => new UnknownValue(),
                    _ => first,
                };
            default:
                return null;
        }

        Symbolic Item(Symbolic source) => interpreter.ItemOf(source, call.Place);
    }
}
