namespace Plumbline.Consumers;

/// <summary>Maps, lists and streams. The objects and arrays that JSON libraries build are maps and lists too.</summary>
internal sealed class JavaCollections : Library
{
    public override Language Language => Language.Java;

    public override Symbolic? Call(Invocation call) => call.Receiver switch
    {
        null => call.Constructed is null ? Static(call) : null,
        ObjectValue { Class: null } map => OfMap(map, call),
        ListValue list => OfList(list, call),

        // What the function adds to a URL or a body is there, though not by name.
        UnknownValue when call is { Name: "forEach", Arguments: [{ Value: (FunctionValue or LibraryValue) and var each }] } =>
            call.Interpreter.Perhaps(() => call.Interpreter.Apply(each, new UnknownValue(), new UnknownValue())),
        _ => null,
    };

    private static Symbolic? Static(Invocation call)
    {
        List<Symbolic> values = [.. call.Arguments.Select(argument => argument.Value)];
        return call.FullName?.Split('.') switch
        {
            [.., "Map" or "ImmutableMap", "of"] or [.., "singletonMap" or "emptyMap"] => MapOf(values.Chunk(2), call.Interpreter),
            [.., "ofEntries"] => MapOf(values.Select(entry => entry is ListValue pair ? pair.Items.ToArray() : []), call.Interpreter),
            [.., "asList" or "stream" or "of"] when values is [var array] && array.Options.Any(option => option is PayloadValue { Type.Item: not null } or ListValue) && !call.Is("List.of") => values[0],
            [.., "List" or "Set" or "Stream" or "ImmutableList", "of"] or [.., "asList" or "singletonList" or "emptyList" or "entry"] => new ListValue(values),
            [.., "StreamSupport", "stream"] or [.., "copyOf" or "unmodifiableList" or "unmodifiableMap" or "spliteratorUnknownSize"] => call[0],
            [.., "joining"] => new LibraryFunction(join => TextValue.Concat(call[1] ?? TextValue.Empty, Texts.Join(call[0] ?? TextValue.Empty, join[0]!), call[2] ?? TextValue.Empty)),
            [.., "toList" or "toSet" or "toUnmodifiableList" or "toCollection"] => new LibraryFunction(collect => collect[0]!),
            [.., "toMap" or "groupingBy" or "partitioningBy" or "summingInt" or "summingLong" or "summingDouble" or "averagingDouble" or "comparing" or "comparingInt" or "comparingLong" or "comparingDouble"] =>
                new LibraryFunction(collect => AskEach(collect[0]!, call)),
            _ => null,
        };
    }

    /// <summary>A collector or comparator calls its functions on each item.</summary>
    private static UnknownValue AskEach(Symbolic items, Invocation call)
    {
        foreach (var function in call.Arguments.Take(2).Select(argument => argument.Value).Where(function => function is not LibraryFunction))
        {
            Map(items, function, call);
        }

        return new UnknownValue();
    }

    /// <summary>The function gets the item alone, with no index.</summary>
    private static ListValue Map(Symbolic items, Symbolic? function, Invocation call) =>
        call.Interpreter.Map(items, new LibraryFunction(each => call.Interpreter.Apply(function, each[0]!)), call.NamePlace);

    private static ObjectValue MapOf(IEnumerable<Symbolic[]> pairs, Interpreter interpreter)
    {
        var map = interpreter.NewObject();
        foreach (var pair in pairs)
        {
            interpreter.SetField(map, pair is [var key, _] ? Interpreter.NameOf(key) : null, pair.LastOrDefault() ?? ConstantValue.Null);
        }

        return map;
    }

    private static Symbolic? OfMap(ObjectValue map, Invocation call)
    {
        var (interpreter, name) = (call.Interpreter, Interpreter.NameOf(call[0]));
        switch (call.Name)
        {
            case "put" or "putIfAbsent" or "set" or "add" or "addProperty" or "putOpt" or "putPOJO" or "putNull":
                interpreter.SetField(map, name, call[1] ?? ConstantValue.Null);
                return map;
            case "putObject" or "putArray":
                Symbolic child = call.Name == "putObject" ? interpreter.NewObject() : new ListValue();
                interpreter.SetField(map, name, child);
                return child;
            case "putAll" or "setAll":
                interpreter.Merge(map, call[0] ?? new UnknownValue());
                return map;
            case "remove" when name is not null:
                interpreter.SetField(map, name, ConstantValue.Absent);
                return new UnknownValue();
            case "get" or "getOrDefault":
                return (name is null ? null : map[name.Text]) ?? new UnknownValue(name?.Text);
            case "entrySet":
                return Entries(map);
            case "forEach":
                Entries(map).Items.ForEach(entry => interpreter.Perhaps(() => interpreter.Apply(call[0], [.. ((ListValue)entry).Items])));
                return ConstantValue.Null;
            case "toString" or "toPrettyString":
                return new EncodedValue(map);
            case "isEmpty" when map is { IsOpen: false, Fields.Count: 0 }:
                return ConstantValue.True;
            default:
                return call.Name is "isEmpty" or "size" or "containsKey" or "has" ? new UnknownValue() : null;
        }
    }

    private static ListValue Entries(ObjectValue map) => new([
        .. map.Fields.Where(field => field.Value.Value != ConstantValue.Absent).Select(field => new ListValue(TextValue.Of(field.Key, field.Value.Name?.Place ?? default), field.Value.Present)),
        .. map.IsOpen ? [new ListValue(new UnknownValue(), new UnknownValue())] : Array.Empty<ListValue>()])
    {
        IsOpen = map.IsOpen || map.Fields.Values.Any(slot => slot.IsConditional),
    };

    public static Symbolic? OfList(ListValue list, Invocation call)
    {
        var (interpreter, place) = (call.Interpreter, call.NamePlace);
        switch (call.Name)
        {
            case "add" or "put" or "addAll" or "addObject":
                var added = call.Name == "addObject" ? interpreter.NewObject() : call.Arguments is [.., var last] ? last.Value : new UnknownValue();
                list.Append(call.Name == "addAll" ? interpreter.ItemOf(added, place) : added);
                return call.Name == "addObject" ? added : list;
            case "getKey" or "getValue" when list.Items is [var key, var value]:
                return call.Name == "getKey" ? key : value;
            case "stream" or "parallelStream" or "iterator" or "elements" or "spliterator" or "toList" or "asList" or "toArray" or "distinct" or "limit" or "skip" or "boxed" or "subList" or "reversed":
                return list;
            case "map" or "mapToInt" or "mapToLong" or "mapToDouble" or "mapToObj" or "forEach" or "forEachRemaining" or "anyMatch" or "allMatch" or "noneMatch":
                return Map(list, call[0], call);
            case "flatMap":
                return ListValue.Like(interpreter.ItemOf(interpreter.ItemOf(Map(list, call[0], call), place), place));
            case "filter" or "takeWhile":
                // What a filter asks of an item holds for all that follow it.
                interpreter.Assume(interpreter.ItemOf(Map(list, call[0], call), place));
                return new ListValue(list.Items) { IsOpen = true };
            case "sorted" or "sort" or "min" or "max":
                _ = call[0] is LibraryFunction ? interpreter.Apply(call[0], list) : interpreter.Apply(call[0], interpreter.ItemOf(list, place), interpreter.ItemOf(list, place));
                return call.Name is "min" or "max" ? JavaFunctions.Optional(interpreter.ItemOf(list, place)) : list;
            case "collect":
                return call[0] is LibraryFunction collector ? interpreter.Apply(collector, list) : null;
            case "findFirst" or "findAny":
                return JavaFunctions.Optional(interpreter.ItemOf(list, place));
            case "get" or "getFirst" or "getLast" or "next":
                return interpreter.Index(list, call[0] ?? new UnknownValue(), place);
            default:
                return call.Name == "toString" ? new EncodedValue(list) : null;
        }
    }
}
