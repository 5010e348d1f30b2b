using Plumbline.Schema;

namespace Plumbline.Consumers;

/// <summary>LINQ, lists, dictionaries and nullable values.</summary>
internal sealed class DotNetCollections : Library
{
    public override Language Language => Language.CSharp;

    public override Symbolic? Call(Invocation call) => call switch
    {
        { Class: not null } => null,
        { Receiver: ObjectValue { Class: null } dictionary } => OfDictionary(dictionary, call),
        { Receiver: ListValue list, Name: "Add" or "AddRange" or "Insert" or "Enqueue" or "Push", Arguments: [.., var added] } => Add(list, added.Value, call),
        { Receiver: ListValue or PayloadValue } => Query(call.Receiver, call),

        // What the function adds to a URL or a body is there, though not by name.
        { Receiver: UnknownValue, Name: "ForEach", Arguments: [{ Value: FunctionValue each }] } => call.Interpreter.Map(call.Receiver, each, call.NamePlace),
        { Receiver: null, Arguments: [var key, var value] } when call.Is("KeyValuePair") || call.Is("KeyValuePair.Create") => new ListValue(key.Value, value.Value),
        _ when call.Is("Array.Empty") || call.Is("Enumerable.Empty") => new ListValue(),
        _ => null,
    };

    public override Symbolic? Member(Interpreter interpreter, Symbolic target, string name, Place place)
    {
        if (target is PayloadValue && name is "Count" or "Length" or "Value")
        {
            interpreter.Use(target, Kinds.All, $"has {name} read from it", place);
        }

        return (target, name) switch
        {
            (PayloadValue sized, "Count" or "Length") => new UnknownValue { Kinds = Kinds.Integer, About = sized.Path },
            (PayloadValue or ConstantValue, "HasValue") => interpreter.Operate("!=", target, ConstantValue.Null, place),
            (PayloadValue { Type.MapValue: not null }, "Values") => target,
            (ListValue { IsOpen: false, Items: [var key, _, ..] }, "Key" or "Item1") => key,
            (ListValue { IsOpen: false, Items: [_, var value, ..] }, "Value" or "Item2") => value,
            (PayloadValue or ConstantValue or TextValue or LibraryValue or UnknownValue { Type.IsNullable: true }, "Value") => target,
            (UnknownValue { Type: { Name: "IOptions" or "IOptionsSnapshot" or "IOptionsMonitor" or "Lazy", Arguments: [var held] } }, "Value" or "CurrentValue") => new UnknownValue(held.Name, held),
            _ => null,
        };
    }

    private static UnknownValue Add(ListValue list, Symbolic added, Invocation call)
    {
        list.Append(call.Name == "AddRange" ? call.Interpreter.ItemOf(added, call.Place) : added);
        return new UnknownValue();
    }

    private static Symbolic? OfDictionary(ObjectValue dictionary, Invocation call)
    {
        switch (call.Name)
        {
            case "Add" or "TryAdd" or "Remove":
                call.Interpreter.SetField(dictionary, Interpreter.NameOf(call[0]), call.Name == "Remove" ? ConstantValue.Absent : call[1] ?? new UnknownValue());
                return new UnknownValue();
            case "ContainsKey" or "Any" or "Count":
                return new UnknownValue();
            case "Where":
                return dictionary;
            case "Select":
                var slots = dictionary.Fields.Values.Where(slot => slot is { Name: not null } && slot.Value != ConstantValue.Absent).ToList();
                var pairs = new ListValue(slots.Select(slot => new ListValue(TextValue.Of(slot.Name!.Text, slot.Name.Place), slot.Present)));
                pairs.IsOpen = dictionary.IsOpen || slots.Exists(slot => slot.IsConditional);
                return call.Interpreter.Map(pairs, call[0], call.NamePlace);
            default:
                return null;
        }
    }

    private static Symbolic? Query(Symbolic source, Invocation call)
    {
        var (interpreter, place) = (call.Interpreter, call.NamePlace);
        source = call.IsOptional && source is PayloadValue payload ? payload.With(isSafe: true) : source;
        switch (call.Name)
        {
            case "Select" or "ConvertAll":
                return interpreter.Map(source, call[0], place);
            case "SelectMany":
                var inner = interpreter.ItemOf(interpreter.ItemOf(interpreter.Map(source, call[0], place), place), place);
                return ListValue.Like(call[1] is { } pair ? interpreter.Apply(pair, interpreter.ItemOf(source, place), inner) : inner);
            case "Where" or "FindAll" or "TakeWhile":
                // What passed the test is what later code sees.
                interpreter.Assume(Visit());
                return Some();
            case "First" or "FirstOrDefault" or "Last" or "LastOrDefault" or "Single" or "SingleOrDefault" or "Find" or "FindLast" or "ElementAt" or "ElementAtOrDefault" or "MinBy" or "MaxBy":
                interpreter.Assume(Visit());
                return interpreter.ItemOf(source, place);
            case "OrderBy" or "OrderByDescending" or "ThenBy" or "ThenByDescending" or "Distinct" or "DistinctBy" or "Skip" or "SkipWhile" or "Take" or "TakeLast" or "Reverse" or "Sort" or "RemoveAll":
                Visit();
                return Some();
            case "ToList" or "ToArray" or "ToHashSet" or "AsEnumerable" or "AsReadOnly" or "ToImmutableArray" or "ToImmutableList" or "ToListAsync" or "Cast" or "OfType" or "WithCancellation":
                interpreter.Use(source, Kinds.All, "is looped over", place);
                return source;
            case "GroupBy":
                Visit();
                return call.Arguments.Count == 1 ? ListValue.Like(ListValue.Like(interpreter.ItemOf(source, place))) : new UnknownValue();
            case "Aggregate" when call[1] is FunctionValue step:
                interpreter.Perhaps(() => interpreter.Apply(step, new UnknownValue(), interpreter.ItemOf(source, place)));
                return new UnknownValue();
            case "Contains" when source is ListValue && call[0] is { } sought:
                return interpreter.Operate("in", sought, source, call.Place);
            case "Any" or "All" or "Count" or "LongCount" or "Sum" or "Average" or "Min" or "Max" or "Exists" or "TrueForAll" or "FindIndex" or "ForEach" or "ToDictionary" or "ToLookup" or "CountBy" or "Contains":
                Visit();
                return new UnknownValue { About = (source as PayloadValue)?.Path };
            case "GetValueOrDefault" when source is PayloadValue:
                return interpreter.OrElse(source, () => call[0] ?? new UnknownValue());
            default:
                return null;
        }

        Symbolic Visit()
        {
            interpreter.Use(source, Kinds.All, $"has {call.Name}() called on it", place);
            return ChoiceValue.Join(call.Arguments.Select(argument => argument.Value).OfType<FunctionValue>().SelectMany(function => interpreter.Map(source, function, place).Items));
        }

        Symbolic Some() => source is ListValue list ? new ListValue(list.Items) { IsOpen = true } : source;
    }
}
