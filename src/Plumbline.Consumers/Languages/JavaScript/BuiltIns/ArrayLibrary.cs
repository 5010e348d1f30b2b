using Plumbline.Schema;

namespace Plumbline.Consumers;

/// <summary>The methods of arrays, on the consumer's own and on those in a payload.</summary>
internal sealed class ArrayLibrary : ScriptLibrary
{
    private const int DeepestUnknownList = 3;

    public override Symbolic? Call(Invocation call)
    {
        if (Called(call) is "Array.from" or "Set" && call[0] is PayloadValue or ListValue)
        {
            return call[1] is { } function ? call.Interpreter.Map(call[0]!, function, call.Place) : call[0];
        }

        return call.Receiver switch
        {
            ListValue list => OnList(call, list),

            // A request for each of some ids gives a list of replies.
            UnknownValue some when call is { Name: "map", Interpreter.Frame.Depth: <= DeepestUnknownList } && call[0] is FunctionValue each =>
                call.Interpreter.Map(some, each, call.Place) is var mapped && CallRecord.HoldsReply(mapped) ? mapped : new UnknownValue(),
            PayloadValue payload when call.Name is "slice" or "concat" or "includes" or "indexOf" or "lastIndexOf" or "at" => SharedWithStrings(call, payload),
            PayloadValue payload when call.Name is "map" or "forEach" or "flatMap" or "filter" or "find" or "findLast" or "findIndex" or "some" or "every" or "reduce"
                or "sort" or "toSorted" or "reverse" or "toReversed" or "join" or "pop" or "shift" or "push" or "unshift" or "splice" or "flat" or "entries" => OnList(call, ItemsOf(call, payload)) ?? new UnknownValue(),
            _ => null,
        };
    }

    private static ListValue ItemsOf(Invocation call, PayloadValue payload)
    {
        // Where a type says that it is a list, the type is what conflicts.
        UseReceiver(call, payload.Type?.Item is null ? Kinds.Array : Kinds.All);
        return ListValue.Like(new PayloadValue(payload.Reply, payload.Path.Each, payload.Serializer, call.Interpreter.OutcomeOf(payload)) { Declared = payload.Type?.Item });
    }

    /// <summary>What flattening gives. It takes values that are no lists too, so it asks for no type.</summary>
    private static PayloadValue ItemsIn(PayloadValue many) => new(many.Reply, many.Path.Each, many.Serializer, many.Outcome) { Declared = many.Type?.Item };

    private static Symbolic SharedWithStrings(Invocation call, PayloadValue payload)
    {
        UseReceiver(call, Kinds.Array | Kinds.String);
        return call.Name switch
        {
            "slice" => new PayloadValue(payload.Reply, payload.Path, payload.Serializer, payload.Outcome) { Declared = payload.Type }.With(isSafe: true),
            "at" => call.Interpreter.ItemOf(payload.With(isSafe: true), default),
            "includes" => Verdict(call),
            _ => new UnknownValue(),
        };
    }

    private static Symbolic? OnList(Invocation call, ListValue list)
    {
        var interpreter = call.Interpreter;
        Symbolic Any() => interpreter.ItemOf(list, call.Place);
        ListValue Some() => new(list.Items) { IsOpen = list.IsOpen || list.Items.Count > 0, IsFinal = list.IsFinal };
        switch (call.Name)
        {
            case "map" or "forEach":
                var mapped = interpreter.Map(list, call[0], call.Place);
                return new ListValue(mapped.Items) { IsOpen = mapped.IsOpen, IsFinal = list.IsFinal, IsProjection = call.Receiver is PayloadValue };
            case "flatMap" or "flat":
                var nested = call.Name == "flat" ? list : interpreter.Map(list, call[0], call.Place);
                return new ListValue(nested.Items.SelectMany(item => item is ListValue inner ? inner.Items : [item is PayloadValue many ? ItemsIn(many) : item])) { IsOpen = true };
            case "filter" or "find" or "findLast":
                // What the test found holds for the items that pass it.
                Test(call, list).ForEach(passed => interpreter.Assume(passed));
                return call.Name == "filter" ? Some() : Any();
            case "some" or "every" or "findIndex":
                Test(call, list);
                return call.Name == "findIndex" ? UnknownValue.Of(Kinds.Integer) : Verdict(call);
            case "reduce":
                var start = call[1] is ObjectValue or ListValue ? call[1]! : new UnknownValue();
                var total = interpreter.Perhaps(() => interpreter.Apply(call[0], start, Any()));
                return total == start ? total : new UnknownValue();
            case "sort" or "toSorted":
                interpreter.Perhaps(() => interpreter.Apply(call[0], Any(), Any()));
                return Some();
            case "slice" or "reverse" or "toReversed" or "values" or "splice":
                return Some();
            case "entries":
                return ListValue.Like(new ListValue(UnknownValue.Of(Kinds.Integer), Any()));
            case "at" or "pop" or "shift":
                list.IsOpen |= call.Name != "at";
                return Any();
            case "push" or "unshift" or "concat":
                var target = call.Name == "concat" ? Some() : list;
                foreach (var argument in call.Arguments)
                {
                    var isMany = argument.IsSpread || (call.Name == "concat" && argument.Value is ListValue);
                    target.Append(isMany || (call.Name == "concat" && argument.Value is PayloadValue) ? interpreter.ItemOf(argument.Value, isMany ? argument.Place : default) : interpreter.Guarded(argument.Value));
                }

                return call.Name == "concat" ? target : UnknownValue.Of(Kinds.Integer);
            case "join":
                return Texts.Join(call[0] ?? TextValue.Of(","), list);
            case "includes" when call[0] is { } item:
                return interpreter.Operate("in", item, list, call.Place);
            default:
                return null;
        }
    }

    private static List<Symbolic> Test(Invocation call, ListValue list)
    {
        var results = call.Interpreter.Map(list, call[0], call.Place).Items;
        results.ForEach(result => Interpreter.Lower(result, Need.Tested));
        return results;
    }
}
